package lint

import "slices"

func unbalancedTag() Rule {
	return Rule{
		Name:    "unbalanced-tag",
		Summary: "an HTML element that is never closed, or an end tag that closes nothing",
		Default: true,
		check:   checkUnbalancedTag,
	}
}

// checkUnbalancedTag reports only tags that have no partner on any path through
// the template, and none left over in another template, macro or captured text,
// as a header's <main> has in the footer.
func checkUnbalancedTag(p *pass) {
	leftovers := p.project.leftoverTags()
	for _, t := range unmatchedTags(p.html()) {
		partners := leftovers[leftover{t.name, !t.end}]
		switch {
		case slices.ContainsFunc(partners, func(root *region) bool { return root != t.region.root }):
		case !t.end:
			p.report(t.label(), "<%s> is never closed", t.name)
		case isVoid(t.name):
			p.report(t.label(), "<%s> takes no end tag", t.name)
		default:
			p.report(t.label(), "</%s> closes nothing", t.name)
		}
	}
}

// A leftover is a kind of tag that has no partner in its own template.
type leftover struct {
	name string
	end  bool
}

// leftoverTags returns, for each kind, the roots of the regions that have one.
func (proj *project) leftoverTags() map[leftover][]*region {
	if proj.leftovers == nil {
		proj.leftovers = map[leftover][]*region{}
		for _, t := range proj.templates {
			for _, tag := range balance(t.html()).loose {
				kind := leftover{tag.name, tag.end}
				if roots := proj.leftovers[kind]; len(roots) < 2 && !slices.Contains(roots, tag.region.root) {
					proj.leftovers[kind] = append(roots, tag.region.root) // two are enough for one to be another's
				}
			}
		}
	}
	return proj.leftovers
}

func unmatchedTags(m *markup) []*htmlTag {
	b := balance(m)
	tags := slices.DeleteFunc(slices.Concat(b.cutShort, b.loose), func(t *htmlTag) bool {
		return !t.end && hasOptionalEnd(t.name) || b.wrapsAround(t)
	})
	slices.SortFunc(tags, func(a, b *htmlTag) int { return a.From - b.From })
	return tags
}

// A balancer pairs start and end tags. Two in the same region are a sure pair. An
// end tag in another region, such as a later if, may or may not be rendered with
// the start tag: it excuses that tag, which stays open for other end tags to find.
type balancer struct {
	open     map[*region][]*htmlTag // by root
	started  map[string]bool        // the names of the start tags so far
	excused  map[*htmlTag]bool
	cutShort []*htmlTag     // start tags whose parent element ended first
	owed     map[string]int // their number, by name: a late end tag is the same mistake
	loose    []*htmlTag     // tags with no partner at all
	inLoop   map[loopTag]bool
}

// A loopTag says that a loop's body leaves a tag unpaired.
type loopTag struct {
	loop *region
	leftover
}

func balance(m *markup) *balancer {
	b := &balancer{
		open: map[*region][]*htmlTag{}, started: map[string]bool{}, excused: map[*htmlTag]bool{},
		owed: map[string]int{}, inLoop: map[loopTag]bool{},
	}
	for _, t := range m.tags {
		if t.end {
			b.close(t)
		} else if !t.selfClosing && !isVoid(t.name) {
			b.open[t.region.root] = append(b.open[t.region.root], t)
			b.started[t.name] = true
		}
	}
	for _, stack := range b.open {
		for _, t := range stack {
			if !b.excused[t] {
				b.loose = append(b.loose, t)
				b.inLoop[loopTag{t.region.loop, leftover{t.name, false}}] = true
			}
		}
	}
	return b
}

func (b *balancer) close(end *htmlTag) {
	const deepest = 512 // browsers nest no deeper, and looking no further keeps the time linear
	root := end.region.root
	stack := b.open[root]
	bottom := max(len(stack)-deepest, 0)
	if !b.started[end.name] {
		bottom = len(stack)
	}
	i := len(stack) - 1
	for i >= bottom && stack[i].name != end.name {
		i--
	}
	switch {
	case i < bottom && b.owed[end.name] > 0:
		b.owed[end.name]--
	case i < bottom:
		b.loose = append(b.loose, end)
		b.inLoop[loopTag{end.region.loop, leftover{end.name, true}}] = true
	case stack[i].region == end.region && !b.excused[stack[i]]:
		for _, t := range stack[i+1:] {
			if !b.excused[t] && !hasOptionalEnd(t.name) {
				b.cutShort = append(b.cutShort, t)
				b.owed[t.name]++
			}
		}
		b.open[root] = stack[:i]
	default:
		start := stack[i]
		b.excuse(stack[bottom:i+1], end)
		if end.region.encloses(start.region) {
			b.open[root] = slices.Delete(stack, i, i+1)
		}
	}
}

// excuse marks the start tags that end may close. The last of stack is one. So
// are those before it that may not have been rendered, and, if the last may be
// closed already, the first that surely is still open.
func (b *balancer) excuse(stack []*htmlTag, end *htmlTag) {
	last := stack[len(stack)-1]
	mayBeClosed := b.excused[last]
	for _, t := range slices.Backward(stack) {
		if t.name != end.name {
			continue
		}
		if t.region.encloses(end.region) && !b.excused[t] {
			b.excused[t] = t == last || mayBeClosed
			return
		}
		b.excused[t] = true
		b.inLoop[loopTag{t.region.loop, leftover{t.name, false}}] = true
	}
}

// wrapsAround reports whether t may pair with a tag from another pass of its loop.
func (b *balancer) wrapsAround(t *htmlTag) bool {
	return t.region.loop != nil && b.inLoop[loopTag{t.region.loop, leftover{t.name, !t.end}}]
}

func isVoid(name string) bool {
	switch name {
	case "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr":
		return true
	}
	return false
}

func hasOptionalEnd(name string) bool {
	switch name {
	case "html", "head", "body", "p", "li", "dt", "dd", "rt", "rp", "optgroup", "option",
		"caption", "colgroup", "thead", "tbody", "tfoot", "tr", "td", "th":
		return true
	}
	return false
}
