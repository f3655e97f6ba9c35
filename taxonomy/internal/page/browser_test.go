package page

import (
	"bytes"
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"
)

// startBrowser starts a headless Chromium that can reach nothing but this machine.
func startBrowser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("CI needs Chromium: %v", err)
		}
		t.Skip("no chromium on PATH")
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.StartTimeout(2*time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium won't start as root with its sandbox
	}
	ctx, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stopBrowser := chromedp.NewContext(ctx)
	t.Cleanup(stopBrowser)
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1100, 700)); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// A tab shows the page of one hierarchy.
type tab struct {
	t   *testing.T
	ctx context.Context
}

// open serves the page for h and goes to it. The test fails if the page asks the server for anything else.
func open(t *testing.T, browser context.Context, h *Hierarchy, fragment string) tab {
	var page bytes.Buffer
	if err := Write(&page, h); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/" {
			t.Errorf("the page is not self-contained: it asks for %s", r.URL)
		}
		w.Write(page.Bytes())
	}))
	t.Cleanup(server.Close)
	ctx, cancel := context.WithTimeout(browser, 2*time.Minute)
	t.Cleanup(cancel)
	b := tab{t, ctx}
	b.do(chromedp.Navigate(server.URL + "/" + fragment))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// press types as a keyboard does. By default chromedp inserts a character even if the page cancels its keydown.
func (b tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, func(event *input.DispatchKeyEventParams) {
		event.Text, event.UnmodifiedText = "", ""
		if event.Type == input.DispatchKeyEventTypeKeyDown && len(event.Key) == 1 {
			event.Text = event.Key
		}
	}))
}

// await waits until a JavaScript condition holds.
func (b tab) await(condition string) {
	b.t.Helper()
	for !evaluate[bool](b, condition) {
		time.Sleep(10 * time.Millisecond)
	}
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// expect compares the texts of the elements that a selector finds.
func (b tab) expect(selector string, want ...string) {
	b.t.Helper()
	got := evaluate[[]string](b, "[...document.querySelectorAll(`"+selector+"`)].map(e => e.textContent)")
	if !slices.Equal(got, want) {
		b.t.Errorf("%s (-want +got):\n%s", selector, cmp.Diff(want, got))
	}
}
