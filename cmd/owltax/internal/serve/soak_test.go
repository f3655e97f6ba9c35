package serve

import (
	"net/url"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"

	"owltax/cmd/owltax/internal/answer"
	"owltax/translate"
)

// TestSoak saves again and again while clients ask. All the answers that bear one version number must be those of one
// text, as an ontology gives them that has been asked nothing else.
func TestSoak(t *testing.T) {
	if testing.Short() {
		t.Skip("500 saves take a while")
	}
	const saves, questionsPerSave, clients = 500, 20, 8
	common := "EquivalentClasses(:Owner ObjectSomeValuesFrom(:has :Pet)) DisjointClasses(:Cat :Fish) ClassAssertion(:Keeper :ann) Declaration(Class(:Stone))"
	texts := []string{
		ontology(common, "SubClassOf(:Cat :Pet)", "SubClassOf(:Keeper ObjectSomeValuesFrom(:has :Cat))"),
		ontology(common, "SubClassOf(:Fish :Pet)", "SubClassOf(:Keeper ObjectSomeValuesFrom(:has :Stone))"),
		ontology(common, "SubClassOf(ObjectUnionOf(:Cat :Fish) :Pet)", "SubClassOf(:Stone ObjectIntersectionOf(:Cat :Fish))",
			"SubClassOf(:Keeper ObjectSomeValuesFrom(:has ObjectUnionOf(:Cat :Fish)))"),
	}
	questions := []struct {
		path string
		ask  question
	}{
		{"api/taxonomy", askTaxonomy}, {"api/check", askCheck}, {"api/explain", askExplain},
		{asking("entails", "Keeper SubClassOf Owner"), askEntails}, {asking("entails", "ann Type has some Cat"), askEntails},
		{asking("explain", "ann Type Owner"), askExplain}, {asking("query", "has some (Cat or Fish)"), askQuery},
		{asking("query", "Pet"), askQuery}, {asking("model", "Stone and not Pet"), askModel},
	}

	b := prepare(t, texts[0], Options{})
	fits := make([]map[string]uint8, len(questions)) // for each answer, a bit for each text that gives it
	for i, q := range questions {
		fits[i] = map[string]uint8{}
		for n, text := range texts {
			b.save(edited, text)
			input, err := translate.Load(t.Context(), b.options.Files, b.options.Load)
			b.must(err)
			address, _ := url.Parse(q.path)
			a, err := q.ask(t.Context(), &version{ontology: answer.New(input, answer.Options{})}, address.Query())
			b.must(err)
			var body strings.Builder
			b.must(a.WriteJSON(&body))
			fits[i][body.String()] |= 1 << n
		}
		if len(fits[i]) < 2 {
			t.Fatalf("%s cannot tell the texts apart", q.path)
		}
	}
	b.save(edited, texts[0])
	b.start().awaitEntailed("Cat SubClassOf Pet")

	var mutex sync.Mutex
	ruledOut := make([]uint8, 4*saves) // the texts that each version cannot be
	check := func(i int) (texts uint8) {
		r := b.get(questions[i].path)
		number, _ := strconv.Atoi(r.header.Get("Owltax-Version"))
		mutex.Lock()
		defer mutex.Unlock()
		if ruledOut[number] |= ^fits[i][r.body]; ruledOut[number] == 0xff {
			t.Errorf("%s, of version %d, fits no text that its other answers fit: %d %s", questions[i].path, number, r.status, r.body)
		}
		return fits[i][r.body]
	}
	var asked, working sync.WaitGroup
	tickets := make(chan int)
	defer working.Wait()
	defer close(tickets)
	for range clients {
		working.Go(func() {
			for i := range tickets {
				check(i)
				asked.Done()
			}
		})
	}
	heap := func() int64 {
		asked.Wait()
		runtime.GC()
		runtime.GC() // the first leaves what pools hold
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}

	var early int64
	for save := 1; save <= saves && !t.Failed(); save++ {
		text, broken := save%len(texts), save%10 == 5
		switch {
		case broken:
			b.save(edited, ontology("SubClassOf("))
		case save%2 == 0:
			b.save(edited, texts[text])
		default:
			b.overwrite(edited, texts[text])
		}
		for n := range questionsPerSave {
			asked.Add(1)
			tickets <- (save + n) % len(questions)
		}
		if broken {
			b.await("the error", hasFailed)
		} else {
			b.await("the text just saved", func(now state) bool { return !now.isStale() && check(0) == 1<<text })
		}
		if save == saves/10 {
			early = heap()
		}
	}
	// One version takes more than 10 KB, so keeping them would add megabytes. Connections come and go within the allowance.
	late := heap()
	t.Logf("the heap had %d bytes after a tenth, and %d at the end", early, late)
	if late-early > 256<<10 {
		t.Errorf("the heap has grown from %d to %d bytes", early, late)
	}
}
