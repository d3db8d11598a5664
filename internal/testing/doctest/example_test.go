package doctest

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"testing"
)

// namedTemplates returns the templates that the reference pages show under a name.
func namedTemplates(t *testing.T) map[string]string {
	t.Helper()
	templates := map[string]string{}
	for _, s := range snippets(t, "twig", referencePages()...) {
		if s.file != "" && !strings.HasPrefix(s.file, "templates/") {
			templates[s.file] = s.text
		}
	}
	return templates
}

// An example says what it prints in comments such as {# prints 42 #}, one for each line, or
// in a block that follows the words "This prints:". It is rendered without data.
func TestExamplesPrintWhatTheySay(t *testing.T) {
	t.Parallel()
	m, templates := newApp(t)
	maps.Copy(templates, namedTemplates(t))
	comment, wants := regexp.MustCompile(`\{# prints (.*) #\}`), map[string]string{}
	for _, page := range referencePages() {
		text := read(t, page)
		list := snippetsIn(page, text)
		for i, s := range list {
			want := ""
			for _, m := range comment.FindAllStringSubmatch(s.text, -1) {
				want += m[1] + "\n"
			}
			if strings.Contains(text, s.text+"```\n\nThis prints:\n") {
				want = list[i+1].text
			}
			if want != "" {
				name := fmt.Sprintf("_example%d.twig", len(wants))
				templates[name], wants[name] = comment.ReplaceAllString(s.text, ""), want
			}
		}
	}
	if len(wants) == 0 {
		t.Fatal("there are no examples")
	}
	cfg := m.Config("tpl", templates)
	cfg.Ext = []string{"./helpers"}
	m.Generate(cfg)
	program := m.Start()
	for name, want := range wants {
		if got, err := program.Render("tpl", name, "{}"); err != nil || !shows(want, got) {
			t.Errorf("%s\nprints (%v):\n%s\nThe page shows:\n%s", templates[name], err, got, want)
		}
	}
}
