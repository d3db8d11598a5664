// Package site makes up a large site, once in Twig and once in templ, to measure
// how the build scales. Its pages are typed, and share a layout and partials.
package site

import (
	"fmt"
	"strings"
)

// The size of what the pages share.
const (
	layoutLines = 300
	partials    = 50
)

// A Dialect is how a template language spells the parts of the site. Each field
// is a format for package fmt.
type Dialect struct {
	layoutFile, partialFile, pageFile string
	layout, partial, page, section    string
	title, include, includeItem       string
}

// Twig is the dialect of twiggen. Its package is generated from "templates" into "tpl".
var Twig = Dialect{
	layoutFile: "templates/_layout.html.twig", partialFile: "templates/_card%d.html.twig", pageFile: "templates/page%d.html.twig",
	title: "{{ title }}", include: "{%% include '_card%d.html.twig' with {item: featured} %%}", includeItem: "{%% include '_card%d.html.twig' %%}",
	layout: `<!DOCTYPE html>
<html>
<head><title>{%% block title %%}Site{%% endblock %%}</title></head>
<body>
%s<main>{%% block content %%}{%% endblock %%}</main>
</body>
</html>
`,
	partial: `<div class="card card-%[1]d">
<h3>{{ item.name }}</h3>
{%% if item.count > %[1]d %%}<p>{{ item.count }} left</p>{%% else %%}<p>Few left</p>{%% endif %%}
</div>
`,
	page: `{%% types {title: 'string', featured: 'model.Item', items: '[]model.Item', note%[1]d: 'string'} %%}
{%% extends '_layout.html.twig' %%}
{%% block title %%}Page %[1]d: {{ title }}{%% endblock %%}
{%% block content %%}
%[2]s{%% endblock %%}
`,
	section: `<h1>Page %[1]d</h1>
<p class="lead">%[2]s {{ note%[1]d }}</p>
%[3]s
<ul>
{%% for item in items %%}
<li>
<a href="/items">{{ item.name }}</a>
{%% if item.count > 0 %%}<b>{{ item.count }}</b>{%% endif %%}
%[4]s
</li>
{%% endfor %%}
</ul>
<p>That is all about {{ featured.name }} on page %[1]d.</p>
`,
}

const templHeader = "package tpl\n\nimport \"example.com/site/model\"\n\n"

// Templ is the dialect of templ. Its package is "tpl".
var Templ = Dialect{
	layoutFile: "tpl/layout.templ", partialFile: "tpl/card%d.templ", pageFile: "tpl/page%d.templ",
	title: "{ title }", include: "@card%d(featured)", includeItem: "@card%d(item)",
	layout: templHeader + `templ layout(pageTitle, title string, featured model.Item) {
<!DOCTYPE html>
<html>
<head><title>{ pageTitle }</title></head>
<body>
%s<main>{ children... }</main>
</body>
</html>
}
`,
	partial: templHeader + `templ card%[1]d(item model.Item) {
<div class="card card-%[1]d">
<h3>{ item.Name }</h3>
if item.Count > %[1]d {
<p>{ item.Count } left</p>
} else {
<p>Few left</p>
}
</div>
}
`,
	page: templHeader + `templ Page%[1]d(title string, featured model.Item, items []model.Item, note%[1]d string) {
@layout("Page %[1]d: "+title, title, featured) {
%[2]s}
}
`,
	section: `<h1>Page %[1]d</h1>
<p class="lead">%[2]s { note%[1]d }</p>
%[3]s
<ul>
for _, item := range items {
<li>
<a href="/items">{ item.Name }</a>
if item.Count > 0 {
<b>{ item.Count }</b>
}
%[4]s
</li>
}
</ul>
<p>That is all about { featured.Name } on page %[1]d.</p>
`,
}

const model = "package model\n\ntype Item struct {\n\tName  string\n\tCount int\n}\n"

// LayoutMark is text that the layout has once, and no other template has.
const LayoutMark = "Line 1 of the layout."

// PageMark returns text that only the i-th page has.
func PageMark(i int) string { return fmt.Sprintf("Only page %d says this.", i) }

// Files returns the site's files by path. Its module is example.com/site.
func (d Dialect) Files(pages, sections int) map[string]string {
	files := map[string]string{
		"model/model.go": model,
		d.layoutFile:     fmt.Sprintf(d.layout, d.layoutBody()),
	}
	for i := range partials {
		files[fmt.Sprintf(d.partialFile, i)] = fmt.Sprintf(d.partial, i)
	}
	for i := range pages {
		path, text := d.Page(i, sections, PageMark(i))
		files[path] = text
	}
	return files
}

// Page returns the i-th page. Each of its sections has 13 lines, with a loop and
// two includes, and starts with the given words.
func (d Dialect) Page(i, sections int, lead string) (path, text string) {
	var content strings.Builder
	for k := range sections {
		fmt.Fprintf(&content, d.section, i, lead, fmt.Sprintf(d.include, (i+k)%partials), fmt.Sprintf(d.includeItem, (7*i+k+3)%partials))
	}
	return fmt.Sprintf(d.pageFile, i), fmt.Sprintf(d.page, i, content.String())
}

func (d Dialect) layoutBody() string {
	var body strings.Builder
	for line := 1; line <= layoutLines; line++ {
		switch {
		case line%60 == 0:
			fmt.Fprintf(&body, d.include+"\n", line/60)
		case line%10 == 0:
			fmt.Fprintf(&body, "<h2>%s</h2>\n", d.title)
		default:
			fmt.Fprintf(&body, "<p class=\"line\">Line %d of the layout.</p>\n", line)
		}
	}
	return body.String()
}

// Long returns a site of one page with about so many lines, in which nothing repeats.
func Long(lines int, typed bool) map[string]string {
	var page strings.Builder
	if typed {
		page.WriteString("{% types {title: 'string', featured: 'model.Item', items: '[]model.Item'} %}\n")
	}
	for i := range lines / 3 {
		fmt.Fprintf(&page, `<h2 id="s%[1]d">{{ title }}: {{ featured.count > %[1]d ? featured.name : 'none' }}</h2>
{%% if featured.count == %[1]d %%}<b>{{ featured.name|upper }}</b>{%% else %%}<i>%[1]d</i>{%% endif %%}
{%% for item in items %%}<li class="c%[1]d">{{ item.name }}</li>{%% endfor %%}
`, i)
	}
	return map[string]string{"model/model.go": model, "templates/long.html.twig": page.String()}
}

// ManyTypes returns a site whose pages each call one long macro, with so many types in all.
func ManyTypes(pages, types int) map[string]string {
	files := map[string]string{
		"model/model.go": "package model\n",
		"templates/_ui.html.twig": "{% macro row(item) %}\n" +
			strings.Repeat("{% if item.count > 0 %}<td>{{ item.name }}</td>{% else %}<td>{{ item.count }}</td>{% endif %}\n", 30) + "{% endmacro %}\n",
	}
	for i := range pages {
		files["model/model.go"] += fmt.Sprintf("\ntype Item%d struct {\n\tName  string\n\tCount int\n}\n", i)
		files[fmt.Sprintf(Twig.pageFile, i)] = fmt.Sprintf("{%% types {item: 'model.Item%d'} %%}{%% import '_ui.html.twig' as ui %%}{{ ui.row(item) }}\n", i%types)
	}
	return files
}
