package goname

import (
	"go/token"
	"regexp"
	"strings"
	"testing"
)

func TestTemplate(t *testing.T) {
	for name, want := range map[string]string{
		"user/api-keys.html.twig": "UserAPIKeys", "mail/welcome.txt.twig": "MailWelcomeTxt", "404.HTML.Twig": "404",
		"@admin/my menu.twig": "AdminMyMenu", "postId.twig": "PostID", "größe.twig": "Größe", "§.twig": "X",
	} {
		if got := Template(name); got != want {
			t.Errorf("Template(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestPrivate(t *testing.T) {
	for name, want := range map[string]string{
		"site_name": "siteName", "APIKeys": "apiKeys", "id": "id", "user_id": "userID", "404": "x404", "名前": "名前", "§": "x", "ϒ": "xϒ",
	} {
		if got := Private(name); got != want || token.IsExported(got) {
			t.Errorf("Private(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestFilesAreDistinctAndSafe(t *testing.T) {
	names := []string{
		"a.twig", "A.twig", "_a.twig", "partial/a.twig", "a_test.twig", "a-test.twig", "a_windows.twig", ".a.twig", "aux.twig", "com1.html.twig",
		"名前.twig", "日本.twig", "a\nb.twig", strings.Repeat("x", 300) + "1", strings.Repeat("x", 300) + "2",
	}
	safe, seen := regexp.MustCompile(`^[a-z0-9][a-z0-9.-]{0,120}$`), map[string]string{}
	for name, stem := range Files(names) {
		if !safe.MatchString(stem) || reserved.MatchString(stem) || seen[stem] != "" {
			t.Errorf("%q gets %q; so does %q", name, stem, seen[stem])
		}
		seen[stem] = name
	}
	if seen["a-windows"] == "" {
		t.Errorf("a name without rivals is not kept plain: %v", seen)
	}
}
