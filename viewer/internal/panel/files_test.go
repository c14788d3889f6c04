package panel

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/uitest"
)

func TestTypingAPathListsAndCompletesIt(t *testing.T) {
	root := t.TempDir()
	t.Setenv("HOME", root)
	for _, name := range []string{"shelf/Paper one.hnt", "shelf/paper two.hnt", "shelf/newspaper.hnt", "shelf/.old/draft.hnt", "shelf/notes.txt", "shop/list.hnt"} {
		os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o755)
		os.WriteFile(filepath.Join(root, name), nil, 0o644)
	}
	d := uitest.New(t)
	files := NewFiles(d.Mail, filepath.Join(root, "shop"))
	d.Show(files.Update, files.Layout)
	for _, c := range []struct{ typed, listed, completed string }{
		{"", ".., list.hnt", "list.hnt"},
		{root + "/sh", "shelf, shop", root + "/sh"},
		{root + "/she", "shelf", root + "/shelf/"},
		{"~/shelf/", "newspaper.hnt, Paper one.hnt, paper two.hnt", "~/shelf/"},
		{"../shelf/pa", "Paper one.hnt, paper two.hnt, newspaper.hnt", "../shelf/Paper "},
		{"~/shelf/two", "paper two.hnt", "~/shelf/paper two.hnt"},
		{"~/shelf/.o", ".old", "~/shelf/.old/"},
		{"~/shelf/zz", "No book or folder here matches.", "~/shelf/zz"},
		{"/no/such/", "There is no such folder.", "/no/such/"},
	} {
		files.Field().SelectAll()
		files.Field().Insert(c.typed, 0)
		d.Await("the listing", func() bool { return files.cancel == nil })
		var names []string
		for _, it := range files.picker.items[1:] {
			names = append(names, it.text)
		}
		files.Key("Tab")
		if listed := strings.Join(names, ", "); listed+files.remark() != c.listed || files.Field().Text() != c.completed {
			t.Errorf("%q lists %q, says %q and completes to %q", c.typed, listed, files.remark(), files.Field().Text())
		}
	}

	for typed, want := range map[string]string{"~/shelf/new": "newspaper.hnt", "~/shelf/notes.txt": "notes.txt"} {
		files.setText("")
		files.Field().Insert(typed, 0)
		files.Update(d.Canvas)
		files.Key("Enter") // before the folder has been read
		var requests []command.Request
		d.Await("the choice", func() bool { requests = append(requests, d.Requests()...); return len(requests) > 0 })
		if requests[1] != (command.Open{Path: filepath.Join(root, "shelf", want)}) {
			t.Errorf("%q asks for %v", typed, requests)
		}
	}
}
