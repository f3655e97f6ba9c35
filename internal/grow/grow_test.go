package grow

import "testing"

func TestAppendKeepsItemsAndSeldomMoves(t *testing.T) {
	const count = 1 << 16
	var list []int
	moves := 0
	for i := range count {
		if len(list) == cap(list) {
			moves++
		}
		list = Append(list, i)
	}
	for i, item := range list {
		if item != i {
			t.Fatalf("item %d is %d", i, item)
		}
	}
	if len(list) != count || moves > 17 {
		t.Errorf("%d items after %d moves", len(list), moves)
	}
}

func TestByMakesRoom(t *testing.T) {
	list := By([]int{7}, 100)
	if len(list) != 1 || list[0] != 7 || cap(list) < 101 {
		t.Fatalf("got %v with room for %d", list, cap(list))
	}
	if again := By(list, 100); &again[0] != &list[0] {
		t.Error("a list with enough room moved")
	}
}
