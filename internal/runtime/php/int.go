package php

import (
	"encoding/binary"
	"slices"
)

// How many digits a number has is hard to predict, so the functions here branch
// only on how many groups of three it has. They store a group as a whole word and
// keep the part of it that counts. They may thus write to the spare capacity of b
// beyond their result.

// AppendInt appends i in decimal.
func AppendInt(b []byte, i int64) []byte {
	if n, u := len(b), uint64(i); cap(b)-n >= 8 {
		room := (*[8]byte)(b[n : n+8])
		if u < 1000 {
			w, size := leading(u)
			binary.LittleEndian.PutUint32(room[:], w)
			return b[:n+size]
		}
		if high := u / 1000; high < 1000 {
			w, size := leading(high)
			binary.LittleEndian.PutUint32(room[:], w)
			binary.LittleEndian.PutUint32(room[size:], triple(u%1000))
			return b[:n+size+3]
		}
	}
	if i < 0 {
		return appendGroups(append(b, '-'), -uint64(i), "")
	}
	return appendGroups(b, uint64(i), "")
}

// AppendUint appends u in decimal.
func AppendUint(b []byte, u uint64) []byte {
	if u < 1e6 {
		return AppendInt(b, int64(u))
	}
	return appendGroups(b, u, "")
}

// appendGroups appends u with sep between its groups of three digits.
func appendGroups(b []byte, u uint64, sep string) []byte {
	var later [6]uint32
	n := 0
	for ; u >= 1000; u, n = u/1000, n+1 {
		later[n] = triple(u % 1000)
	}
	w, size := leading(u)
	b = binary.LittleEndian.AppendUint32(b, w)[:len(b)+size]
	for _, w := range slices.Backward(later[:n]) {
		if sep != "" {
			b = appendShort(b, sep)
		}
		b = binary.LittleEndian.AppendUint32(b, w)[:len(b)+3]
	}
	return b
}

// triple returns the entry of triples for n, with its first byte lowest.
func triple(n uint64) uint32 {
	return uint32(triples[4*n]) | uint32(triples[4*n+1])<<8 | uint32(triples[4*n+2])<<16 | uint32(triples[4*n+3])<<24
}

// leading returns the digits of n, which is below 1000, without leading zeros.
func leading(n uint64) (w uint32, size int) {
	w = triple(n)
	size = int(w >> 24 & 3)
	return w >> (8 * (3 - size) & 31), size
}

// quad returns the four digits of n, which is below 10000, with the first lowest.
func quad(n uint64) uint32 { return uint32('0'+n/1000) | triple(n%1000)<<8 }
