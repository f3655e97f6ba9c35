package memlimit

import (
	"context"
	"runtime"
	"testing"
)

func TestParseSize(t *testing.T) {
	for text, want := range map[string]Size{
		"512M": 512 << 20, "1.5g": 3 << 29, "2GiB": 2 << 30, "4 GB": 4 << 30, "4096": 4096,
		"": 0, "G": 0, "-1G": 0, "0": 0, "lots": 0, "1e30T": 0, "NaN": 0,
	} {
		got, err := ParseSize(text)
		if got != want || (err != nil) != (want == 0) {
			t.Errorf("ParseSize(%q) = %d, %v; want %d", text, got, err, want)
		}
		if again, _ := ParseSize(got.String()); again != got {
			t.Errorf("%d prints as %s, which reads as %d", got, got, again)
		}
	}
}

func TestWatch(t *testing.T) {
	done, cancel := context.WithCancel(t.Context())
	cancel()
	if Watch(done, 64<<20) {
		t.Error("an idle test is over 64M")
	}
	live := make([]byte, 80<<20)
	if !Watch(done, 64<<20) {
		t.Error("80M of live data is not over 64M")
	}
	runtime.KeepAlive(live)
}
