package fontmap

import "github.com/hintread/hintread/tex/internal/sandbox"

// A Memo keeps the installed fonts and maps that libraries have parsed, for the
// next book of a document. It serves one library at a time. The zero Memo is empty.
type Memo struct {
	sources map[sandbox.Info]outcome[source]
	indexes map[sandbox.Info]map[string]string
}

// recall returns what parse makes of a file.
func recall[T any](known *map[sandbox.Info]T, file sandbox.File, parse func([]byte) T) T {
	value, found := (*known)[file.Info]
	if found {
		return value
	}
	if value = parse(file.Data); file.Installed {
		if *known == nil {
			*known = map[sandbox.Info]T{}
		}
		(*known)[file.Info] = value
	}
	return value
}
