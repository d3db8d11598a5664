// Forms prints a form that is rendered from the blocks of theme templates.
//
//	go run ./examples/forms
package main

import (
	"log"
	"os"

	"github.com/twiggen/twiggen/examples/forms/form"
	"github.com/twiggen/twiggen/examples/forms/tpl"
)

//go:generate go run github.com/twiggen/twiggen/cmd/twiggen --ext ./form ./templates

func signupForm() *form.View {
	return form.New("signup",
		form.Vars{Type: "password", Name: "password", Label: "Password", Value: "never shown"},
		form.Vars{Type: "email", Name: "email", Label: "E-mail", Value: "ann@", Error: "This is no e-mail address."},
		form.Vars{Type: "textarea", Name: "about", Label: "About you", Value: "I <3 forms"},
		form.Vars{Type: "hidden", Name: "csrf", Value: "4f2a"},
	)
}

func main() {
	if err := tpl.RenderSignup(os.Stdout, tpl.SignupData{Form: signupForm()}); err != nil {
		log.Fatal(err)
	}
}
