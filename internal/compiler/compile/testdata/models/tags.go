package models

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	twig "github.com/twiggen/twiggen/runtime"
)

//twig:tag icon(style = null) syntax="<name> [style <style>] [in bold]" safe=html
func Icon(name string, style map[string]string, inBold bool) string {
	return fmt.Sprintf("<%s %s %t>", name, style["size"], inBold)
}

//twig:tag adults(limit = 10, age = 18) syntax="$variable = <people> [limit <limit>] [over <age>]"
func Adults(people []Person, limit, age int) []Person {
	people = slices.DeleteFunc(slices.Clone(people), func(p Person) bool { return p.Age < age })
	return people[:min(limit, len(people))]
}

//twig:tag slot syntax="<name:word> [as $variable]"
func Slot(body twig.Body, name string) (twig.Markup, error) {
	content, err := body()
	return twig.Markup(name) + ":" + content, err
}

//twig:tag advance syntax="<counter> [by] <steps>..."
func Advance(counter *Counter, steps ...int) {
	for _, n := range steps {
		counter.N += n
	}
}

//twig:tag insist
func Insist(holds bool) error {
	if !holds {
		return errors.New("it does not hold")
	}
	return nil
}

//twig:tag switch else=default
func Switch(value string) string { return value }

//twig:branch switch.case syntax="<candidates> or..."
func Case(value string, candidates ...string) bool { return slices.Contains(candidates, value) }

//twig:tag feature else=else
func Feature(name string) bool { return name == "on" }

type Attempt struct {
	output twig.Markup
	err    error
}

//twig:tag try
func Try(body twig.Body) Attempt {
	output, err := body()
	return Attempt{output, err}
}

//twig:branch try.catch
func Catch(body twig.Body, a Attempt) (twig.Markup, error) {
	if a.err != nil {
		return body()
	}
	return a.output, nil
}

//twig:tag sw_extends alias=extends
//twig:tag sw_include alias=include
//twig:tag sw_embed alias=embed

//twig:function widget(data = null)
func Widget(templates twig.Templates, name string, data any) (twig.Markup, error) {
	if !templates.Has(name) {
		_, err := templates.Render(name, data)
		return twig.Markup(fmt.Sprint("absent ", errors.Is(err, fs.ErrNotExist))), nil
	}
	return templates.Render(name, data)
}

//twig:function themed
func Themed(vars twig.Vars, templates twig.Templates, block string, themes ...string) (twig.Markup, error) {
	has, err := templates.HasBlock(block, vars, themes...)
	if err != nil {
		return "", err
	}
	output, err := templates.RenderBlock(block, vars, themes...)
	if errors.Is(err, twig.ErrNoBlock) {
		return twig.Markup(fmt.Sprint("no block ", has)), nil
	}
	return output, err
}

//twig:constant App\Entity\Person::MAX_AGE
//twig:constant APP_MAX_AGE
const MaxAge = 120

//twig:constant App\Entity\Person::ROLES
var Roles = []string{"reader", "editor"}

//twig:constant App\Legacy::LIMIT deprecated="use MAX_AGE"
const Legacy = Limit

//twig:enum App\Enum\Stage
type Stage string

const (
	StageDraft    Stage = "draft"
	StageInReview Stage = "review"
)

type Node struct {
	Name     string
	Children []Node
}

//twig:function tree
func Tree() []Node {
	return []Node{{"a", []Node{{"<b>", []Node{{Name: "c"}}}, {Name: "d"}}}, {Name: "e"}}
}
