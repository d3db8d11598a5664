// Package datauri implements Twig's data_uri filter.
package datauri

import (
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/gabriel-vasile/mimetype"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// DataURI returns a `data:` URI that holds the data: percent-encoded for a
// text/ type, else in base64. Without mime, the type is detected from the
// content. Parameters is a mapping such as `{charset: 'utf-8'}`.
//
//twig:filter data_uri(mime = null, parameters = []) yields=data_url
func DataURI(s *impl.State, data, mime string, parameters any) (string, error) {
	if value.Of(parameters).Kind != value.Array {
		return "", fmt.Errorf("data_uri needs a mapping of parameters, not %s", value.Describe(parameters))
	}
	if mime == "" {
		mime, _, _ = strings.Cut(mimetype.Detect([]byte(data)).String(), ";")
	}
	b := []byte("data:" + mime)
	for name, v := range value.All(parameters) {
		b = escape.URL(append(b, ";"+s.String(name)+"="...), s.String(v))
	}
	if strings.HasPrefix(mime, "text/") {
		return string(escape.URL(append(b, ','), data)), nil
	}
	return string(base64.StdEncoding.AppendEncode(append(b, ";base64,"...), []byte(data))), nil
}
