// Package browsertest drives a page in Chromium.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"
)

// Start starts a headless Chromium that can reach nothing but this machine.
func Start(t testing.TB) context.Context {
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

// A Tab shows a page to a test.
type Tab struct {
	t   testing.TB
	ctx context.Context
}

// Open goes to an address.
func Open(t testing.TB, browser context.Context, address string) Tab {
	ctx, cancel := context.WithTimeout(browser, 2*time.Minute)
	t.Cleanup(cancel)
	b := Tab{t, ctx}
	b.Do(chromedp.Navigate(address))
	return b
}

// Do runs steps, and ends the test if one fails.
func (b Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// Press types as a keyboard does. By default chromedp inserts a character even if the page cancels its keydown.
func (b Tab) Press(keys string) {
	b.t.Helper()
	b.Do(chromedp.KeyEvent(keys, func(event *input.DispatchKeyEventParams) {
		event.Text, event.UnmodifiedText = "", ""
		if event.Type == input.DispatchKeyEventTypeKeyDown && len(event.Key) == 1 {
			event.Text = event.Key
		}
	}))
}

// Await waits until a JavaScript condition holds.
func (b Tab) Await(condition string) {
	b.t.Helper()
	for limit := time.Now().Add(time.Minute); !Evaluate[bool](b, condition); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(limit) {
			b.t.Fatalf("still waiting for %s on this page:\n%.1500s", condition, Evaluate[string](b, "document.body.innerText"))
		}
	}
}

// Evaluate returns the value of a JavaScript expression.
func Evaluate[T any](b Tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Expect compares the texts of the elements that a selector finds.
func (b Tab) Expect(selector string, want ...string) {
	b.t.Helper()
	got := Evaluate[[]string](b, "[...document.querySelectorAll(`"+selector+"`)].map(e => e.textContent)")
	if !slices.Equal(got, want) {
		b.t.Errorf("%s (-want +got):\n%s", selector, cmp.Diff(want, got))
	}
}

// AwaitPromise waits, without polling, until a JavaScript promise of a boolean is fulfilled.
func (b Tab) AwaitPromise(promise string) {
	b.t.Helper()
	if _, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](promise, chromedp.EvalAwaitPromise)); err != nil {
		b.t.Fatal(err)
	}
}
