// Package compat holds the present code to the last release: its exported names, what its commands print, and
// the files that it wrote. It has only tests, which docs/compatibility.md describes.
package compat
