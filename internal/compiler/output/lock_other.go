//go:build !unix || aix || solaris

package output

// lock reports that this system cannot lock a folder.
func lock(string) (unlock func(), ok bool) { return nil, false }
