//go:build !linux

package pagebuild

import "github.com/hintread/hintread/linebreak/box"

func longList(room int) []box.Item { return make([]box.Item, 0, room) }
