package pack

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
)

// DirectionProblem returns the start of e-TeX's message about directions that do not match.
func DirectionProblem(problems place.Unbalanced) string {
	return fmt.Sprintf(`\endL or \endR problem (%d missing, %d extra`, problems.Missing, problems.Extra)
}

// balanceDirections turns each end of a direction that has not begun into a kern, and returns the ends that are missing.
func balanceDirections(list node.List) (balanced, missing node.List, problems place.Unbalanced) {
	var expected []node.MathKind
	for i, n := range list {
		m, isMath := n.(*node.Math)
		if !isMath {
			continue
		}
		switch end := m.Kind.End(); {
		case !m.Kind.Ends():
			expected = append(expected, end)
		case len(expected) > 0 && expected[len(expected)-1] == end:
			expected = expected[:len(expected)-1]
		default:
			if problems.Extra++; problems.Extra == 1 {
				list = slices.Clone(list)
			}
			list[i] = &node.Kern{Width: m.Width, Kind: node.ExplicitKern}
		}
	}
	for _, end := range slices.Backward(expected) {
		missing = append(missing, &node.Math{Kind: end})
		problems.Missing++
	}
	return list, missing, problems
}
