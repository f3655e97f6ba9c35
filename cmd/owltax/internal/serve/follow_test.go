package serve

import (
	"os"
	"testing"
)

func hasFailed(now state) bool { return now.Failure != nil && now.Phase == "" }

func TestWaysToSave(t *testing.T) {
	b := start(t, ontology("SubClassOf(:A :B)"))
	b.awaitEntailed("A SubClassOf B")
	b.overwrite(edited, ontology("SubClassOf(:A :C)"))
	b.awaitEntailed("A SubClassOf C")
	b.save(edited, ontology("SubClassOf(:A :D)"))
	b.awaitEntailed("A SubClassOf D")

	b.must(os.Rename(b.path(edited), b.path(edited+"~")))
	b.await("the file to be missed", hasFailed)
	b.save("elsewhere/real.ofn", ontology("SubClassOf(:A :E)"))
	b.must(os.Symlink("elsewhere/real.ofn", b.path(edited)))
	b.awaitEntailed("A SubClassOf E")
	b.save("elsewhere/real.ofn", ontology("SubClassOf(:A :F)"))
	b.awaitEntailed("A SubClassOf F")
}

func TestImportsAndCatalog(t *testing.T) {
	catalog := func(target string) string {
		return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:lib" uri="` + target + `"/></catalog>`
	}
	library := func(parent string) string { return ontology("<urn:lib>", "SubClassOf(:B "+parent+")") }
	b := start(t, ontology("Import(<urn:lib>)", "SubClassOf(:A :B)"))
	b.expect("api/check", 200, `"possiblyIncomplete": true`)

	b.save("any-name.ofn", library(":Beside"))
	b.awaitEntailed("A SubClassOf Beside")
	b.overwrite("any-name.ofn", library(":Edited"))
	b.awaitEntailed("A SubClassOf Edited")
	b.overwrite("any-name.ofn", library("42"))
	if now := b.await("the error", hasFailed); now.Failure.Line != "SubClassOf(:B 42)" {
		t.Errorf("a broken import gives %+v", now.Failure)
	}
	b.overwrite("any-name.ofn", library(":Mended"))
	b.awaitEntailed("A SubClassOf Mended")

	b.save("imports/one.ofn", library(":Listed"))
	b.save("catalog-v001.xml", catalog("imports/one.ofn"))
	b.awaitEntailed("A SubClassOf Listed")
	b.save("imports/one.ofn", library(":Renamed"))
	b.awaitEntailed("A SubClassOf Renamed")

	b.save("catalog-v001.xml", catalog("not/yet/there.ofn"))
	b.awaitEntailed("A SubClassOf Mended")
	b.save("not/yet/there.ofn", library(":Late"))
	b.awaitEntailed("A SubClassOf Late")
}

func TestBrokenSaves(t *testing.T) {
	b := start(t, ontology("SubClassOf(:A :B)", "SubClassOf(:A"))
	b.expect("api/check", 503, edited+":3:1")
	expectStale := func(want string) {
		t.Helper()
		r := b.expect(asking("entails", "A SubClassOf B"), 200, `"entailed": true`)
		if got := r.header.Get("Owltax-Version") + " " + r.header.Get("Owltax-Stale"); got != want {
			t.Errorf("version and staleness are %s, want %s", got, want)
		}
	}
	b.save(edited, ontology("SubClassOf(:A :B)"))
	b.awaitEntailed("A SubClassOf B")
	expectStale("1 false")
	b.save(edited, ontology("SubClassOf(:B"))
	b.await("the error", hasFailed)
	expectStale("1 true")
}

func TestSaveCancelsTheRunBefore(t *testing.T) {
	b := start(t, endlessToClassify())
	b.await("the long run", func(now state) bool { return now.Phase == "classifying" })
	b.save(edited, ontology("SubClassOf(:A :B)"))
	r := b.expect(asking("entails", "A SubClassOf B"), 200, `"entailed": true`)
	if number := r.header.Get("Owltax-Version"); number != "1" {
		t.Errorf("the answer is from version %s", number)
	}
}
