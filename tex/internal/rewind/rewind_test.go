package rewind

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAnyStateReturnsInAnyOrder(t *testing.T) {
	var value, target int
	var log, short []int
	table, index := make([]int, 300), map[int]int{}
	save := All(Value(&value), Log(&log), Slice(&short), Table(&table), Map(&index), Targets(slices.Values([]*int{&target})))
	state := func() string { return fmt.Sprint(value, target, log, short, table, index) }

	type checkpoint struct {
		restore func()
		want    string
	}
	var taken []checkpoint
	random := rand.New(rand.NewPCG(1, 2))
	for step := range 500 {
		value, target, index[random.IntN(9)], table[random.IntN(len(table))] = step, random.IntN(2), step, step
		log, short, table = append(log, step), append(short[:random.IntN(len(short)+1)], step), append(table, step)
		if random.IntN(3) > 0 || len(taken) == 0 {
			taken = append(taken, checkpoint{save(), state()})
			continue
		}
		c := taken[random.IntN(len(taken))]
		if c.restore(); state() != c.want {
			t.Fatalf("step %d restored\n%s\ninstead of\n%s", step, state(), c.want)
		}
	}
}
