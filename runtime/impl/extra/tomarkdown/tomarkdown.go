// Package tomarkdown implements Twig's html_to_markdown filter.
package tomarkdown

import (
	"fmt"
	"strings"

	"github.com/JohannesKaufmann/html-to-markdown/v2/converter"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/base"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/commonmark"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// FromHTML converts HTML to Markdown, dropping the tags that Markdown lacks.
//
// The options are header_style ("setext" or "atx"), bold_style ("**"),
// italic_style ("*"), list_item_style ("-"), remove_nodes (names of elements to
// drop with their content, separated by spaces) and hard_break (true; false
// ends the line before a break with two spaces).
//
//twig:filter html_to_markdown(options = [])
func FromHTML(body string, options any) (string, error) {
	set, err := readOptions(options)
	if err != nil {
		return "", err
	}
	conv := converter.NewConverter(converter.WithPlugins(base.NewBasePlugin(), commonmark.NewCommonmarkPlugin(set.style...)))
	for _, name := range set.remove {
		conv.Register.TagType(name, converter.TagTypeRemove, converter.PriorityEarly)
	}
	if set.hardBreak {
		// This runs before the base plug-in restores the line ends in code blocks.
		conv.Register.PostRenderer(func(_ converter.Context, markdown []byte) []byte {
			return []byte(strings.ReplaceAll(string(markdown), "  \n", "\n"))
		}, converter.PriorityStandard+1)
	}
	return conv.ConvertString(body)
}

type settings struct {
	style     []commonmark.OptionFunc
	remove    []string
	hardBreak bool
}

func readOptions(options any) (settings, error) {
	set := settings{hardBreak: true, style: []commonmark.OptionFunc{
		commonmark.WithHeadingStyle(commonmark.HeadingStyleSetext),
		commonmark.WithHorizontalRule("---"),
		commonmark.WithListEndComment(false),
	}}
	if value.Of(options).Kind != value.Array {
		return set, fmt.Errorf("html_to_markdown needs a mapping of options, not %s", value.Describe(options))
	}
	for key, v := range value.All(options) {
		name, _ := value.Of(key).ToString()
		switch text, _ := value.Of(v).ToString(); {
		case name == "header_style" && text == "atx":
			set.style = append(set.style, commonmark.WithHeadingStyle(commonmark.HeadingStyleATX))
		case name == "header_style" && text == "setext", name == "strip_tags" && value.Truthy(v):
		case name == "bold_style":
			set.style = append(set.style, commonmark.WithStrongDelimiter(text))
		case name == "italic_style":
			set.style = append(set.style, commonmark.WithEmDelimiter(text))
		case name == "list_item_style":
			set.style = append(set.style, commonmark.WithBulletListMarker(text))
		case name == "remove_nodes":
			set.remove = strings.Fields(text)
		case name == "hard_break":
			set.hardBreak = value.Truthy(v)
		default:
			return set, fmt.Errorf("html_to_markdown does not support the option %q with %s", name, value.Describe(v))
		}
	}
	return set, nil
}
