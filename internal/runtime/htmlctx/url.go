package htmlctx

import "strings"

// url is the state of a URL.
type url struct {
	part     urlPart
	scheme   string // what has been read, while it can become "javascript"
	other    bool   // it cannot
	computed bool   // a value is part of what may be the scheme
}

type urlPart uint8

const (
	urlStart urlPart = iota // a colon would end a scheme
	urlPath
	urlQuery  // or the fragment
	urlScript // after "javascript:"
)

func (u *url) step(b byte) {
	switch {
	case u.part == urlScript:
	case b == '?' || b == '#':
		*u = url{part: urlQuery}
	case u.part != urlStart, b <= ' ': // browsers skip white space here
	case b == ':' && u.scheme == "javascript":
		*u = url{part: urlScript}
	case b == ':' || b == '/':
		*u = url{part: urlPath}
	case !u.other && strings.HasPrefix("javascript", u.scheme+lower(b)):
		u.scheme += lower(b)
	default:
		u.scheme, u.other = "", true
	}
}

func (u *url) value() {
	if u.part == urlStart {
		*u = url{other: true, computed: true}
	}
}

func (u *url) kind() Kind {
	return [...]Kind{urlStart: URLStart, urlPath: URLPath, urlQuery: URLQuery, urlScript: URLScript}[u.part]
}
