package main

import (
	"errors"
	"io"
	"io/fs"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/examples/forms/form"
	"github.com/twiggen/twiggen/examples/forms/tpl"
)

func TestSignup(t *testing.T) {
	var out strings.Builder
	if err := tpl.RenderSignup(&out, tpl.SignupData{Form: signupForm()}); err != nil {
		t.Fatal(err)
	}
	want := `<form name="signup" method="post">
		<div> <label for="email">E-mail</label>
			<input type="email" id="email" name="email" aria-invalid="true" aria-describedby="email-error" value="ann@">
			<p id="email-error" role="alert">This is no e-mail address.</p> </div>
		<div> <label for="password">Password</label> <input type="password" id="password" name="password"> </div>
		<div> <label for="about">About you</label> <textarea id="about" name="about">I &lt;3 forms</textarea> </div>
		<input type="hidden" id="csrf" name="csrf" value="4f2a">
		<button>Sign up</button> </form>`
	if squeeze(out.String()) != squeeze(want) {
		t.Errorf("got\n%s", &out)
	}
}

func squeeze(html string) string { return strings.Join(strings.Fields(html), " ") }

func TestMissingTheme(t *testing.T) {
	view := signupForm()
	form.Theme(view, []string{"_none.html.twig"})
	if err := tpl.RenderSignup(io.Discard, tpl.SignupData{Form: view}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
