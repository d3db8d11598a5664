package safe

import (
	"bytes"
	"strings"
)

const hexDigits = "0123456789ABCDEF"

func isSafeScheme(scheme string) bool {
	return strings.EqualFold(scheme, "https") || strings.EqualFold(scheme, "http") ||
		strings.EqualFold(scheme, "mailto") || strings.EqualFold(scheme, "tel")
}

// hasSafeScheme reports whether a URL is relative or cannot run code.
func hasSafeScheme(url string) bool {
	i := strings.IndexAny(url, ":/?#")
	return i < 0 || url[i] != ':' || isSafeScheme(url[:i])
}

func appendURL(b []byte, url string) []byte {
	if !hasSafeScheme(url) {
		return append(b, "#"+rejected...)
	}
	return appendNormalURL(b, url)
}

// isPassiveData reports whether url is a data: URL that is neither a page nor a
// script. Browsers run no script of an SVG image, unless it is opened as a page.
func isPassiveData(url string) bool {
	rest, isData := strings.CutPrefix(url, "data:")
	end := strings.IndexAny(rest, ";,")
	if !isData || end < 0 {
		return false
	}
	switch media := strings.ToLower(rest[:end]); {
	case strings.HasPrefix(media, "image/"):
		return true
	case strings.HasSuffix(media, "/xml"), strings.HasSuffix(media, "+xml"), strings.HasSuffix(media, "/xsl"):
		return false
	default:
		return !strings.Contains(media, "html") && !strings.Contains(media, "script")
	}
}

func appendDataURL(b []byte, url string) []byte {
	if isPassiveData(url) {
		return appendNormalURL(b, url)
	}
	return appendURL(b, url)
}

// appendDataSrcset is appendSrcset, for which the comma of a data: URL would end that URL.
func appendDataSrcset(b []byte, set string) []byte {
	for set != "" {
		end := strings.IndexAny(set, spaces)
		if end < 0 {
			end = len(set)
		}
		if isPassiveData(set[:end]) {
			b = appendNormalURL(b, set[:end])
		} else {
			end = max(end, 1)
			b = appendSrcset(b, set[:end])
		}
		set = set[end:]
	}
	return b
}

// appendNormalURL encodes what has no place in a URL, and the quotes and
// parentheses that would end one in CSS. It keeps the URL's meaning.
func appendNormalURL(b []byte, url string) []byte {
	for i := range len(url) {
		c := url[i]
		if isAlphanumeric(c) || strings.IndexByte("/.-_~:?#[]@!$&*+,;=", c) >= 0 || c == '%' && startsWithHex(url[i+1:]) {
			b = append(b, c)
		} else {
			b = append(b, '%', hexDigits[c>>4], hexDigits[c&15])
		}
	}
	return b
}

func startsWithHex(s string) bool {
	return len(s) >= 2 && strings.Trim(s[:2], hexDigits+"abcdef") == ""
}

// appendSrcset treats each word as a URL, which leaves sizes such as "2x" alone.
func appendSrcset(b []byte, set string) []byte {
	for {
		i := strings.IndexAny(set, spaces+",")
		if i < 0 {
			return appendURL(b, set)
		}
		b, set = append(appendURL(b, set[:i]), set[i]), set[i+1:]
	}
}

// EndScheme comes before a colon that follows the printed start of a URL. It
// spoils the scheme that the colon would make, unless that is a safe one.
func EndScheme(b []byte) []byte {
	word := bytes.TrimRight(b, spaces)
	start := len(word)
	for start > 0 && (isAlphanumeric(word[start-1]) || strings.IndexByte("+-.\t\n\r", word[start-1]) >= 0) {
		start--
	}
	if start > 0 && strings.IndexByte("/:?#@]", word[start-1]) >= 0 || isSafeScheme(string(word[start:])) {
		return b
	}
	return append(b, "#"+rejected...)
}
