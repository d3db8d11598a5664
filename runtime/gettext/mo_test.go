package gettext_test

import (
	"encoding/binary"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
)

// compileMO returns a .mo file with keys, each followed by its translation.
func compileMO(order binary.AppendByteOrder, pairs ...string) string {
	n := uint32(len(pairs) / 2)
	var head []byte
	for _, word := range []uint32{0x950412de, 0, n, 20, 20 + 8*n} {
		head = order.AppendUint32(head, word)
	}
	var texts string
	for column := range 2 {
		for row := range slices.Chunk(pairs, 2) {
			head = order.AppendUint32(order.AppendUint32(head, uint32(len(row[column]))), 20+16*n+uint32(len(texts)))
			texts += row[column] + "\x00"
		}
	}
	return string(head) + texts
}

func checkPolish(t *testing.T, c *gettext.Catalog) {
	t.Helper()
	for m, want := range map[runtime.Message]string{
		{ID: "May"}:                               "Może",
		{ID: "May", Context: "month"}:             "Maj",
		{ID: "file", Plural: "files", Count: 22}:  "pliki",
		{ID: "file", Plural: "files", Count: 112}: "plików",
	} {
		m.Domain = "messages"
		if got, _ := c.Translate("pl", m); got != want {
			t.Errorf("%+v: got %q, want %q", m, got, want)
		}
	}
}

func TestMO(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		checkPolish(t, load(t, map[string]string{"pl/LC_MESSAGES/messages.mo": compileMO(order,
			"", "Content-Type: text/plain; charset=ISO-8859-2\nPlural-Forms: nplurals=3; plural=n==1 ? 0 : n<100 ? 1 : 2;\n",
			"May", "Mo\xbfe",
			"file\x00files", "plik\x00pliki\x00plik\xf3w",
			"month\x04May", "Maj",
		)}))
	}
}

func TestMOFromMsgfmt(t *testing.T) {
	if _, err := exec.LookPath("msgfmt"); err != nil {
		t.Skip(err)
	}
	cmd := exec.CommandContext(t.Context(), "msgfmt", "--output-file=pl.mo", "-")
	cmd.Dir, cmd.Stdin = t.TempDir(), strings.NewReader(strings.Replace(polish, `"Plural-Forms`, `"Content-Type: text/plain; charset=UTF-8\nPlural-Forms`, 1))
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	c, err := gettext.Load(os.DirFS(cmd.Dir), ".")
	if err != nil {
		t.Fatal(err)
	}
	checkPolish(t, c)
}

func TestFaultyMO(t *testing.T) {
	for text, want := range map[string]string{
		"msgid": "po/de.mo: this is not a .mo file",
		compileMO(binary.LittleEndian, "a", "b")[:38]: "po/de.mo: the file is damaged",
	} {
		if _, err := gettext.Load(folder(map[string]string{"de.mo": text}), "po"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestMOIsIgnoredBesideItsPO(t *testing.T) {
	c := load(t, map[string]string{"de.po": "", "de.mo": compileMO(binary.LittleEndian, "a", "stale")})
	if got, _ := c.Translate("de", runtime.Message{Domain: "messages", ID: "a"}); got != "" {
		t.Errorf("got %q", got)
	}
}
