package inflect

import (
	"slices"
	"strings"
	"testing"
)

func TestBothWays(t *testing.T) {
	for locale, pairs := range map[string]string{
		"en": `cat/cats Child/Children city/cities box/boxes knife/knives sheep/sheep analysis/analyses
			SKU/SKUs CPU/CPUs productID/productIDs CITY/CITIES salesPerson/salesPersons blog_entry/blog_entries café/cafés MP3/MP3s
			specimen/specimens omen/omens German/Germans woman/women blouse/blouses dormouse/dormice clubfoot/clubfeet
			waltz/waltzes quiz/quizzes size/sizes stomach/stomachs cache/caches beach/beaches gulf/gulfs wolf/wolves
			daisy/daisies movie/movies day/days virus/viruses house/houses menu/menus status/statuses cactus/cacti
			hero/heroes photo/photos shoe/shoes criterion/criteria energy/energies advice/advice This/These
			schema/schemas focus/focuses medium/media helix/helices brioche/brioches symbiosis/symbioses metadata/metadata`,
		"fr": `chat/chats Cheval/Chevaux JOURNAL/JOURNAUX SKU/SKUs bal/bals travail/travaux détail/détails bijou/bijoux clou/clous jeu/jeux
			pneu/pneus bateau/bateaux tuyau/tuyaux prix/prix souris/souris succès/succès Monsieur/Messieurs idéal/idéaux`,
		"es": "casa/casas luz/luces canción/canciones papel/papeles ciudad/ciudades rey/reyes lunes/lunes mes/meses país/países nombre/nombres",
	} {
		for pair := range strings.FieldsSeq(pairs) {
			one, many, _ := strings.Cut(pair, "/")
			if got, err := Plural(one, locale, false); got != many {
				t.Errorf("Plural(%q, %q) = %v, %v; want %q", one, locale, got, err, many)
			}
			if got, err := Singular(many, locale, false); got != one {
				t.Errorf("Singular(%q, %q) = %v, %v; want %q", many, locale, got, err, one)
			}
		}
	}
}

func TestEnglishWordThatIsInThatNumberAlready(t *testing.T) {
	for word := range strings.FieldsSeq("users people children SKUs USERS indices _") {
		if got, _ := Plural(word, "en", false); got != word {
			t.Errorf("Plural(%q) = %v", word, got)
		}
	}
	for word := range strings.FieldsSeq("user specimen status class analysis alias SKU") {
		if got, _ := Singular(word, "en", false); got != word {
			t.Errorf("Singular(%q) = %v", word, got)
		}
	}
}

func TestAllForms(t *testing.T) {
	for word, want := range map[string][]string{
		"Salesperson": {"Salespersons", "Salespeople"},
		"Person":      {"Persons", "People"},
		"bureau":      {"bureaus", "bureaux"},
		"index":       {"indices", "indexes"},
		"dog":         {"dogs"},
	} {
		got, _ := Plural(word, "en", true)
		if forms, _ := got.([]string); !slices.Equal(forms, want) {
			t.Errorf("Plural(%q) = %v, want %v", word, got, want)
		}
	}
}

func TestUnsupportedLocale(t *testing.T) {
	for _, filter := range []func(string, string, bool) (any, error){Plural, Singular} {
		if _, err := filter("Hund", "de", false); err == nil || !strings.Contains(err.Error(), `"de"`) {
			t.Errorf("got the error %v, want one that names the locale", err)
		}
	}
}
