//go:build !linux

package journal

// release does nothing on this system.
func (j *Journal) release() {}
