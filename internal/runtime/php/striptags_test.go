package php

import (
	"strings"
	"testing"
)

var stripTagsCases = []struct{ in, allowed, want string }{
	{"<p>a <b>b</b></p>\x00", "", "a b"},
	{"1 < 2 > 0 <3", "", "1 < 2 > 0 "},
	{`<a title="x>y" alt='"'>z`, "", "z"},
	{"<a <b> c>d", "", "d"},
	{"a<!-- <b> -> --->b<!x>c", "", "abc"},
	{"<!DOCTYPE html>a", "", "a"},
	{`a<?php f("?>", ')') ?>b`, "", "ab"},
	{"a<?xml v='1'?>b", "", "ab"},
	{"<P class=x>a<br/><i>b</i></p >", "<p><BR>", "<P class=x>a<br/>b</p >"},
	{"<bb>a<b", "<b>", "a"},
}

func TestAppendStripTags(t *testing.T) {
	for _, c := range stripTagsCases {
		if got := string(AppendStripTags(nil, c.in, c.allowed)); got != c.want {
			t.Errorf("%q gives %q, want %q", c.in, got, c.want)
		}
	}
}

func FuzzAppendStripTags(f *testing.F) {
	for _, c := range stripTagsCases {
		f.Add(c.in, c.allowed)
	}
	f.Fuzz(func(t *testing.T, in, allowed string) {
		out := string(AppendStripTags(nil, in, allowed))
		if len(out) > len(in) {
			t.Errorf("%q grew to %q", in, out)
		}
		for _, after := range strings.Split(out, "<")[1:] {
			if allowed == "" && (after == "" || !isTagSpace(after[0])) {
				t.Errorf("%q leaves a tag in %q", in, out)
			}
		}
	})
}
