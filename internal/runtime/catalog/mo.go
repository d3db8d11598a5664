package catalog

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/textfile"
)

// readMO reads a file that msgfmt has compiled.
func (f *File) readMO(data []byte) {
	pairs, err := moStrings(data)
	if err != nil {
		f.Errorf(0, "%v", err)
		return
	}
	var declared string
	if len(pairs) > 0 && len(pairs[0][0]) == 0 { // the keys are sorted, so the header is first
		declared = declaredCharset(string(pairs[0][1]))
	}
	decode := func(raw []byte) (string, error) {
		raw, charset, _ := WithCharset(raw, declared)
		var parts []string
		for part := range bytes.SplitSeq(raw, []byte{0}) { // a text file holds no NUL
			text, err := textfile.Decode(part, charset)
			if err != nil {
				return "", err
			}
			parts = append(parts, text)
		}
		return strings.Join(parts, "\x00"), nil
	}
	var entries []poEntry
	for _, pair := range pairs {
		source, sourceErr := decode(pair[0])
		translation, translationErr := decode(pair[1])
		if sourceErr != nil || translationErr != nil {
			f.Warnf(0, "the message %q is left out: it is not in the charset that the header names", pair[0])
			continue
		}
		var e poEntry
		if context, rest, ok := strings.Cut(source, "\x04"); ok {
			e.Context, e.scoped, source = context, true, rest
		}
		e.ID, e.Plural, _ = strings.Cut(source, "\x00")
		e.Forms = strings.Split(translation, "\x00")
		entries = append(entries, e)
	}
	f.addGettext(entries)
}

// moStrings returns the keys and translations of a .mo file. The file starts with
// five words: a magic number, a revision, the number of messages, and the offsets
// of two tables. Those give the length and offset of each key and translation.
func moStrings(data []byte) ([][2][]byte, error) {
	const magic, headerSize, rowSize = 0x950412de, 20, 8
	var order binary.ByteOrder
	switch {
	case len(data) >= headerSize && binary.LittleEndian.Uint32(data) == magic:
		order = binary.LittleEndian
	case len(data) >= headerSize && binary.BigEndian.Uint32(data) == magic:
		order = binary.BigEndian
	default:
		return nil, errors.New("this is not a .mo file; make one with msgfmt")
	}
	word := func(offset uint64) uint64 { return uint64(order.Uint32(data[offset:])) }
	damaged := errors.New("the file is damaged or cut short; make it again with msgfmt")
	count, tables, size := word(8), [2]uint64{word(12), word(16)}, uint64(len(data))
	if max(tables[0], tables[1])+count*rowSize > size {
		return nil, damaged
	}
	pairs := make([][2][]byte, count)
	for i := range count {
		for j, table := range tables {
			length, start := word(table+i*rowSize), word(table+i*rowSize+4)
			if start+length > size {
				return nil, damaged
			}
			pairs[i][j] = data[start : start+length]
		}
	}
	return pairs, nil
}
