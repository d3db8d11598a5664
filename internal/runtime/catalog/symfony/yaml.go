package symfony

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/twiggen/twiggen/internal/runtime/catalog"
)

// readYAML reads a mapping of messages. Nested keys are joined with dots.
func readYAML(f *catalog.File, data []byte) {
	if !f.Decode(data, "", "") {
		return
	}
	r := yamlReader{File: f, budget: len(f.Text) + 100_000}
	documents, err := parseYAML(f.Text)
	if err != nil {
		r.report(err)
	}
	for _, document := range documents {
		for _, root := range document.Content {
			if root.Kind != yaml.ScalarNode {
				r.value(root, "", root.Line)
			} else if !isNull(root) {
				f.Errorf(root.Line, `expected messages, as in "key: text"`)
			}
		}
	}
	f.KeepLast()
}

// A yamlReader flattens the nodes of a file into entries.
type yamlReader struct {
	*catalog.File
	budget  int          // the nodes left to visit, since aliases can multiply them
	aliases []*yaml.Node // those being followed
}

func (r *yamlReader) report(err error) {
	const advice = `; put a text in quotes if it holds ": " or starts with a sign such as % or {`
	if bad, ok := errors.AsType[*yaml.LoadError](err); ok {
		line := bad.Mark.Line
		if line == 0 {
			line = r.LineAt(bad.Mark.Index)
		} else if bad.ContextMark.Line > 0 && strings.Contains(bad.ContextMsg, "scanning") {
			line = bad.ContextMark.Line // where the unfinished text starts
		}
		r.Errorf(line, "this is not valid YAML: %s%s", bad.Message, advice)
	} else {
		r.Errorf(0, "this is not valid YAML: %v", err)
	}
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

// value reads the node under a key. The prefix is that key, with a dot after it.
func (r *yamlReader) value(n *yaml.Node, prefix string, line int) {
	if sign := misreadSign(n); sign != "" {
		r.Warnf(line, "the message %q is left out: put a text that starts with %s in quotes", strings.TrimSuffix(prefix, "."), sign)
		return
	}
	switch n.Kind {
	case yaml.ScalarNode:
		if !isNull(n) && r.spend(n) {
			r.Add(catalog.Entry{Line: line, ID: strings.TrimSuffix(prefix, "."), Forms: []string{scalarText(n)}})
		}
	case yaml.AliasNode:
		r.follow(n, func(target *yaml.Node) { r.value(target, prefix, line) })
	case yaml.SequenceNode:
		for i, item := range n.Content {
			r.value(item, prefix+strconv.Itoa(i)+".", item.Line)
		}
	case yaml.MappingNode:
		r.mapping(n, prefix, map[string]bool{})
	}
}

// misreadSign returns the sign that a node starts with, if its author surely meant
// it as text, and YAML takes it for syntax.
func misreadSign(n *yaml.Node) string {
	switch {
	case strings.Contains(n.Anchor, ";"): // &copy; 2026
		return "&"
	case n.Kind == yaml.ScalarNode && len(n.Tag) > 1 && n.Tag[0] == '!' && n.Tag[1] != '!': // !important
		return "!"
	case n.Kind == yaml.MappingNode && n.Style&yaml.FlowStyle != 0 && len(n.Content) > 0 && isNull(n.Content[1]) && n.Content[1].Value == "": // {name}
		return "{"
	}
	return ""
}

// mapping reads those entries of n whose keys are not yet taken. What "<<" merges
// in comes last.
func (r *yamlReader) mapping(n *yaml.Node, prefix string, taken map[string]bool) {
	lines := map[string]int{}
	var merged []*yaml.Node
	for pair := range slices.Chunk(n.Content, 2) {
		switch name, value := pair[0], pair[1]; {
		case name.ShortTag() == "!!merge":
			merged = append(merged, value)
		case name.Kind != yaml.ScalarNode:
			r.Errorf(name.Line, "a key must be text; put it in quotes")
		case misreadSign(name) != "":
			r.Warnf(name.Line, "this message is left out: put a key that starts with %s in quotes", misreadSign(name))
		case lines[name.Value] > 0:
			r.Errorf(name.Line, "the key %q is already on line %d", prefix+name.Value, lines[name.Value])
		case !taken[name.Value]:
			if !isNull(value) { // which a later line may fill in
				lines[name.Value], taken[name.Value] = name.Line, true
			}
			r.value(value, prefix+scalarText(name)+".", name.Line)
		}
	}
	for _, other := range merged {
		r.merge(other, prefix, taken)
	}
}

func (r *yamlReader) merge(n *yaml.Node, prefix string, taken map[string]bool) {
	switch n.Kind {
	case yaml.AliasNode:
		r.follow(n, func(target *yaml.Node) { r.merge(target, prefix, taken) })
	case yaml.SequenceNode:
		for _, item := range n.Content {
			r.merge(item, prefix, taken)
		}
	case yaml.MappingNode:
		r.mapping(n, prefix, taken)
	default:
		r.Errorf(n.Line, "only a mapping can be merged with <<")
	}
}

// follow reads what an alias stands for, unless that would never end.
func (r *yamlReader) follow(alias *yaml.Node, read func(target *yaml.Node)) {
	if slices.Contains(r.aliases, alias) {
		r.Errorf(alias.Line, "the alias *%s holds itself", alias.Value)
		r.budget = 0
	} else if r.spend(alias) {
		r.aliases = append(r.aliases, alias)
		read(alias.Alias)
		r.aliases = r.aliases[:len(r.aliases)-1]
	}
}

// spend reports whether the budget allows for one more node.
func (r *yamlReader) spend(n *yaml.Node) bool {
	r.budget--
	if r.budget == 0 {
		if len(r.aliases) > 0 {
			n = r.aliases[0]
		}
		r.Errorf(n.Line, "the aliases make too many messages")
	}
	return r.budget > 0
}
