//go:build unix && !aix && !solaris

package output

import (
	"errors"
	"os"
	"syscall"
)

// lock waits until no other run writes to dir, and keeps them out until unlock
// is called or the process ends. It locks the folder itself, so it leaves no
// file behind. Some network file systems cannot do that; then ok is false.
func lock(dir string) (unlock func(), ok bool) {
	f, err := os.Open(dir)
	if err != nil {
		return nil, false
	}
	unlock = func() { _ = f.Close() }
	for {
		switch err := syscall.Flock(int(f.Fd()), syscall.LOCK_EX); {
		case err == nil:
			return unlock, true
		case !errors.Is(err, syscall.EINTR):
			unlock()
			return nil, false
		}
	}
}
