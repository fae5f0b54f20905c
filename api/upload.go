package api

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"mime/multipart"
	"net"
	"net/http"
	"runtime"
	"strings"
	"syscall"

	"github.com/dustin/go-humanize"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/crosswalk"
)

const (
	defaultMaxUploadSize = 256 << 20
	// uploadName stands for the posted file in messages.
	uploadName = "the request"
)

var errForm = refuse(http.StatusBadRequest, "A form must have one part, the file. Put any parameters in the address.")

// uploads bounds the work that posted files can cause.
type uploads struct {
	maxSize int64
	limits  catalog.Limits
	// working has a token for each upload that is being worked on.
	working chan struct{}
}

func newUploads(opts Options) uploads {
	return uploads{
		maxSize: cmp.Or(opts.MaxUploadSize, defaultMaxUploadSize), limits: opts.Limits,
		working: make(chan struct{}, max(runtime.GOMAXPROCS(0)/2, 1)),
	}
}

// body returns a request's body, held to the limit.
func (u uploads) body(w http.ResponseWriter, r *http.Request) (io.Reader, error) {
	if r.ContentLength > u.maxSize {
		return nil, u.refusal(&http.MaxBytesError{})
	}
	if coding := r.Header.Get("Content-Encoding"); coding != "" && !strings.EqualFold(coding, "identity") {
		return nil, refuse(http.StatusUnsupportedMediaType, "Send the file without a Content-Encoding.")
	}
	return http.MaxBytesReader(w, r.Body, u.maxSize), nil
}

// receive hands keep the request's body or, if that is a form, its one file with its name.
// What keep returns is closed if the form turns out to have more.
func (u uploads) receive(w http.ResponseWriter, r *http.Request, keep func(file io.Reader, name string) (io.Closer, error)) error {
	body, err := u.body(w, r)
	if err != nil {
		return err
	}
	mediaType, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if mediaType != "multipart/form-data" {
		_, err := keep(body, "")
		return err
	}
	form := multipart.NewReader(body, parameters["boundary"])
	part, err := form.NextPart()
	if err != nil {
		return errForm
	}
	kept, err := keep(part, part.FileName())
	if err != nil {
		return err
	}
	if _, err := form.NextPart(); !errors.Is(err, io.EOF) {
		return errors.Join(errForm, kept.Close())
	}
	return nil
}

// open copies the posted file to disk. The caller closes the input.
func (u uploads) open(w http.ResponseWriter, r *http.Request) (in *crosswalk.Input, err error) {
	err = u.receive(w, r, func(file io.Reader, _ string) (io.Closer, error) {
		if in, err = crosswalk.Open([]string{"-"}, crosswalk.ReadOptions{Stdin: file, Limits: u.limits}); err != nil {
			return nil, u.refusal(err)
		}
		return in, nil
	})
	return in, err
}

// refusal passes a reader's words on to the client, unless the fault is with the server's disk.
func (u uploads) refusal(err error) error {
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return refuse(http.StatusRequestEntityTooLarge, fmt.Sprintf("The request is larger than %s, the limit; the server's --max-upload-size raises it.", humanize.IBytes(uint64(u.maxSize))))
	case errors.As(err, new(*net.OpError)):
		return refuse(http.StatusRequestTimeout, "The request's body did not all arrive in time.")
	case errors.As(err, new(*fs.PathError)), errors.As(err, new(syscall.Errno)):
		return err
	}
	return refuse(http.StatusBadRequest, "Cannot read "+strings.Replace(err.Error(), "standard input", uploadName, 1))
}
