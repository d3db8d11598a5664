//go:build !twiggen_nohttp

package impl

import (
	"io"
	"log"
	"net/http"
	"path"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/respond"
)

func (v *view) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if started, err := respond.Send(w, r, 0, v); err != nil {
		log.Printf("twiggen: %v", err)
		if !started {
			http.Error(w, http.StatusText(http.StatusInternalServerError), http.StatusInternalServerError)
		}
	}
}

// ContentType goes by the extension before ".twig". It does not ask the machine's
// MIME tables, which differ, and take the "es" of about.es.twig for a format.
func (v *view) ContentType() string {
	const utf8 = "; charset=utf-8"
	switch ext := strings.TrimPrefix(path.Ext(strings.TrimSuffix(strings.ToLower(v.name), ".twig")), "."); ext {
	case "txt", "text":
		return "text/plain" + utf8
	case "css", "csv", "xml", "vtt":
		return "text/" + ext + utf8
	case "js", "mjs":
		return "text/javascript" + utf8
	case "md", "markdown":
		return "text/markdown" + utf8
	case "tsv":
		return "text/tab-separated-values" + utf8
	case "ics":
		return "text/calendar" + utf8
	case "vcf":
		return "text/vcard" + utf8
	case "opml":
		return "text/x-opml" + utf8
	case "xsl", "xslt":
		return "application/xslt+xml" + utf8
	case "rss", "atom", "rdf", "xhtml", "gpx":
		return "application/" + ext + "+xml" + utf8
	case "kml":
		return "application/vnd.google-earth.kml+xml"
	case "svg":
		return "image/svg+xml"
	case "json", "yaml", "toml", "rtf":
		return "application/" + ext
	case "yml":
		return "application/yaml"
	case "jsonld":
		return "application/ld+json"
	case "geojson":
		return "application/geo+json"
	case "webmanifest":
		return "application/manifest+json"
	case "eml":
		return "message/rfc822"
	}
	return "text/html" + utf8
}

func flush(w io.Writer) {
	if w, ok := w.(http.ResponseWriter); ok {
		_ = http.NewResponseController(w).Flush() // not every writer can, and the next write reports a lost client
		return
	}
	flushWriter(w)
}
