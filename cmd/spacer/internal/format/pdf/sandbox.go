package pdf

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// The interpreter starts in 0.4 s and takes 0.2 s for a full page. Compiling takes 2 s, and then a page takes 0.02 s.
const (
	maxInterpretedPages = 10
	maxInterpretedBytes = 2 << 20 // a larger file may be slow even to open
)

// A sandbox is PDFium as WebAssembly, with one file open. It sees no file system, and stops when its context ends.
type sandbox struct {
	pool      pdfium.Pool
	pdfium    pdfium.Pdfium
	document  references.FPDF_DOCUMENT
	pageCount int
}

// extract returns the pages that a choice needs, and how many the file has.
func extract(ctx context.Context, data []byte, pages Pages) ([]*page, int, error) {
	interpret := len(data) <= maxInterpretedBytes
	s, err := openSandbox(ctx, data, interpret)
	if err != nil {
		return nil, 0, err
	}
	count := s.pageCount
	numbers, err := pages.toRead(count)
	if err != nil {
		s.close()
		return nil, count, err
	}
	if interpret && len(numbers) > maxInterpretedPages {
		s.close()
		if s, err = openSandbox(ctx, data, false); err != nil {
			return nil, count, err
		}
	}
	defer s.close()
	var all []*page
	words := 0
	for _, number := range numbers {
		p, err := s.readPage(number)
		if err != nil && !pages.has(number) {
			continue
		}
		if err != nil {
			return nil, count, err
		}
		for _, span := range p.spans {
			words += span.words
		}
		if words > maxWords {
			return nil, count, exceeded(maxWords, "words")
		}
		all = append(all, p)
	}
	return all, count, nil
}

func openSandbox(ctx context.Context, data []byte, interpret bool) (*sandbox, error) {
	const wasmPageBytes = 64 << 10
	config := wazero.NewRuntimeConfig()
	if interpret {
		config = wazero.NewRuntimeConfigInterpreter()
	}
	pool, err := webassembly.Init(webassembly.Config{
		Context:  experimental.WithCompilationWorkers(ctx, runtime.GOMAXPROCS(0)),
		MaxTotal: 1,
		FSConfig: wazero.NewFSConfig(), // without one, the root directory is mounted
		RuntimeConfig: config.WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
			WithMemoryLimitPages(maxMemoryBytes / wasmPageBytes).WithCloseOnContextDone(true),
		Stdout: io.Discard,
		Stderr: io.Discard,
	})
	if err != nil {
		return nil, fmt.Errorf("starting the PDF reader: %w", err)
	}
	s := &sandbox{pool: pool}
	if err := s.load(ctx, data); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *sandbox) load(ctx context.Context, data []byte) (err error) {
	if s.pdfium, err = s.pool.GetInstanceWithContext(ctx); err != nil {
		return fmt.Errorf("starting the PDF reader: %w", err)
	}
	opened, err := s.pdfium.OpenDocument(&requests.OpenDocument{File: &data})
	switch {
	case errors.Is(err, pdfiumerrors.ErrPassword), errors.Is(err, pdfiumerrors.ErrSecurity):
		return errLocked
	case err != nil:
		return errDamaged
	}
	counted, err := s.pdfium.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
	if err != nil || counted.PageCount < 1 {
		return errDamaged
	}
	s.document, s.pageCount = opened.Document, counted.PageCount
	return nil
}

func (s *sandbox) close() { _ = s.pool.Close() }
