package texware

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
)

var (
	fontCount = flag.Int("fonts", 25, "how many of the installed TFM files to compare; 0 for all")
	damages   = flag.Int("damages", 250, "how many damaged files of each kind to compare")
	patience  = flag.Duration("patience", 3*time.Second, "after how long TeX Live's tool counts as hung")
	dviFiles  = flag.String("dvi", "", "a `pattern` of further DVI files to compare")
)

// A bench runs our tools and TeX Live's in one folder.
type bench struct {
	*testing.T
	*rand.Rand
	fonts string // the installation's folder of TFM files
}

func newBench(t *testing.T) *bench {
	b := &bench{T: t, Rand: rand.New(rand.NewPCG(5, 6))}
	path, err := exec.Command(fixture.Tool(t, "kpsewhich"), "cmr10.tfm").Output()
	if err != nil {
		t.Fatal(err)
	}
	b.fonts = filepath.Dir(string(bytes.TrimSpace(path)))
	t.Chdir(t.TempDir())
	return b
}

// onlyComputerModern spares each run the reading of the installation's index.
func (b *bench) onlyComputerModern() *bench {
	b.Setenv("TEXMFDBS", b.TempDir())
	b.Setenv("TFMFONTS", "."+string(os.PathListSeparator)+b.fonts)
	return b
}

func (b *bench) read(name string) []byte {
	data, err := os.ReadFile(name)
	if err != nil {
		b.Fatal(err)
	}
	return data
}

func (b *bench) write(name string, data []byte) {
	if err := os.WriteFile(name, data, 0o600); err != nil {
		b.Fatal(err)
	}
}

type outcome struct {
	status               int
	stdout, stderr, file []byte
}

// collect takes away the file called out, the part of a banner that names the edition, and
// kpathsea's warning about a name that is too long for the disk.
func collect(status int, stdout, stderr []byte) outcome {
	tidy := func(text []byte) []byte {
		if bytes.HasPrefix(text, []byte("This is ")) || bytes.Contains(text[:min(80, len(text))], []byte("\nThis is ")) {
			edition := regexp.MustCompile(` \((TeX Live|hintread).*`).FindIndex(text)
			return slices.Delete(text, edition[0], edition[1])
		}
		return text
	}
	stderr = regexp.MustCompile(`warning: kpathsea: .*\n`).ReplaceAll(stderr, nil)
	o := outcome{status: status, stdout: tidy(stdout), stderr: tidy(stderr)}
	for _, name := range []string{"out.pl", "out.tfm"} {
		if data, err := os.ReadFile(name); err == nil {
			o.file = data
			os.Remove(name)
		}
	}
	return o
}

// compare returns our outcome.
func (b *bench) compare(tool string, arguments ...string) outcome {
	b.Helper()
	var stdout, stderr bytes.Buffer
	status := map[string]func([]string, io.Writer, io.Writer) int{
		"tftopl": TFtoPL, "pltotf": PLtoTF, "dvitype": DVItype, "pooltype": POOLtype,
	}[tool](arguments, &stdout, &stderr)
	ours := collect(status, stdout.Bytes(), stderr.Bytes())

	ctx, cancel := context.WithTimeout(b.Context(), *patience)
	defer cancel()
	var theirOut, theirErr bytes.Buffer
	cmd := exec.CommandContext(ctx, fixture.Tool(b, tool), arguments...)
	cmd.Args[0], cmd.Stdout, cmd.Stderr = tool, &theirOut, &theirErr
	_ = cmd.Run() // its status is compared
	theirs := collect(cmd.ProcessState.ExitCode(), theirOut.Bytes(), theirErr.Bytes())
	if theirs.status < 0 {
		b.Logf("TeX Live's %s crashed or hung on %v", tool, arguments)
		return ours
	}
	faults := difference("stderr", theirs.stderr, ours.stderr) + difference("stdout", theirs.stdout, ours.stdout) +
		difference("file", theirs.file, ours.file)
	if faults != "" || ours.status != theirs.status {
		b.Errorf("%s %v: status %d, want %d%s", tool, arguments, ours.status, theirs.status, faults)
	}
	return ours
}

func difference(what string, want, got []byte) string {
	if bytes.Equal(want, got) {
		return ""
	}
	i := 0
	for i < min(len(want), len(got)) && want[i] == got[i] {
		i++
	}
	from := max(0, i-100)
	return fmt.Sprintf("\n%s at byte %d:\nwant %.200q\n got %.200q", what, i, want[from:], got[from:])
}

// damaged changes a few bytes, and sometimes the length.
func (b *bench) damaged(data []byte) []byte {
	data = bytes.Clone(data)
	for range 1 + b.IntN(6) {
		at := b.IntN(len(data))
		data[at] = []byte{0, 1, 128, 255, data[at] + 1, data[at] ^ 1<<b.IntN(8), byte(b.Uint32())}[b.IntN(7)]
	}
	switch b.IntN(30) {
	case 0:
		return data[:b.IntN(len(data))]
	case 1:
		return append(data, "junk"...)
	}
	return data
}

func TestInstalledFontsBothWays(t *testing.T) {
	b := newBench(t)
	trees, err := exec.Command("kpsewhich", "-expand-path=$TEXMF/fonts/tfm").Output()
	if err != nil {
		t.Fatal(err)
	}
	var fonts []string
	for _, tree := range filepath.SplitList(string(bytes.TrimSpace(trees))) {
		filepath.WalkDir(tree, func(path string, _ fs.DirEntry, _ error) error {
			if strings.HasSuffix(path, ".tfm") {
				fonts = append(fonts, path)
			}
			return nil
		})
	}
	b.onlyComputerModern().Shuffle(len(fonts), func(i, j int) { fonts[i], fonts[j] = fonts[j], fonts[i] })
	if *fontCount > 0 {
		fonts = fonts[:min(*fontCount, len(fonts))]
	}
	for _, path := range fonts {
		name := strings.TrimSuffix(filepath.Base(path), ".tfm") + ".pl"
		b.write(name, b.compare("tftopl", path).stdout)
		b.compare("pltotf", name, "out")
		os.Remove(name)
	}
	t.Logf("%d fonts", len(fonts))
}

// lists returns property lists of text and mathematical fonts, and of one that uses every property.
func (b *bench) lists(everything []byte) (lists [][]byte) {
	for _, name := range []string{"cmr10", "cmex10", "cmsy10"} {
		lists = append(lists, b.compare("tftopl", name).stdout)
	}
	return append(lists, everything, everything, everything)
}

func everything(t testing.TB) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", "everything.pl"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDamagedFonts(t *testing.T) {
	list := everything(t)
	b := newBench(t).onlyComputerModern()
	var fonts [][]byte
	for _, list := range b.lists(list) {
		b.write("in.pl", list)
		fonts = append(fonts, b.compare("pltotf", "in", "out").file)
	}
	for i := range *damages {
		name := fmt.Sprint("damaged", i)
		b.write(name+".tfm", b.damaged(fonts[i%len(fonts)]))
		b.compare("tftopl", []string{"-verbose", "-charcode-format=ascii", "-c=octal", "--"}[b.IntN(4)], name, "out")
	}
}

// mistyped replaces, drops and repeats words and lines.
func (b *bench) mistyped(list []byte) []byte {
	words := regexp.MustCompile(`[\w./>-]+|(?s).`).FindAll(list, -1)
	slips := strings.Split("(|)|\t|\r\n|\r|\n| |é|256|400|2048|2047.9999999|-17|FF|C|D|O|H|R|F|LIG|/LIG|LIG/|/LIG/|KRN|STOP|COMMENT|", "|")
	for range 1 + b.IntN(8) {
		at := b.IntN(len(words))
		switch b.IntN(5) {
		case 0:
			words[at] = words[b.IntN(len(words))]
		case 1:
			words[at] = bytes.ToLower(words[at])
		case 2:
			words = slices.Insert(words, at, []byte(slips[b.IntN(len(slips))]))
		default:
			words[at] = []byte(slips[b.IntN(len(slips))])
		}
	}
	lines := bytes.SplitAfter(bytes.Join(words, nil), []byte("\n"))
	for range b.IntN(4) {
		lines[b.IntN(len(lines))] = lines[b.IntN(len(lines))]
	}
	text := bytes.Join(lines, nil)
	switch b.IntN(20) {
	case 0:
		return text[:b.IntN(len(text))]
	case 1:
		return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	case 2:
		return bytes.ReplaceAll(text, []byte("\n"), nil)
	}
	return text
}

func TestMistypedLists(t *testing.T) {
	list := everything(t)
	b := newBench(t).onlyComputerModern()
	lists := b.lists(list)
	for i := range *damages {
		name := fmt.Sprint("mistyped", i)
		b.write(name+".pl", b.mistyped(lists[i%len(lists)]))
		b.compare("pltotf", []string{"-verbose", "--"}[b.IntN(2)], name, "out")
	}
}

// randomList has more sizes than a file holds, and ligatures that often loop.
func (b *bench) randomList(chars, steps int) []byte {
	list := fmt.Appendf(nil, "(DESIGNUNITS R %.3f)(BOUNDARYCHAR D %d)\n(LIGTABLE", 0.5+b.Float64(), b.IntN(chars))
	for code := range chars {
		list = fmt.Appendf(list, "(LABEL D %d)\n", code)
		for range steps {
			if ops := strings.Fields("LIG LIG/ /LIG /LIG/ LIG/> /LIG> /LIG/> /LIG/>>"); b.IntN(steps) == 0 {
				list = fmt.Appendf(list, "(%s D %d D %d)", ops[b.IntN(len(ops))], b.IntN(chars), b.IntN(chars))
			} else {
				list = fmt.Appendf(list, "(KRN D %d R %.3f)\n", b.IntN(chars), b.Float64())
			}
		}
		list = append(list, "(STOP)"[:6*min(1, b.IntN(4))]...)
	}
	list = append(list, ')')
	for code := range chars {
		list = fmt.Appendf(list, "(CHARACTER D %d (CHARWD R %.5f)(CHARHT R %.3f)(CHARIC R %.2f))\n", code, b.Float64(), b.Float64(), b.Float64())
	}
	return list
}

func TestRoundingLoopsAndLongPrograms(t *testing.T) {
	b := newBench(t).onlyComputerModern()
	sizes := [][2]int{{256, 124}, {256, 128}, {256, 20}}
	for range *damages / 5 {
		sizes = append(sizes, [2]int{1 + b.IntN(1<<(1+b.IntN(8))), 1 + b.IntN(4)})
	}
	for _, size := range sizes {
		name := fmt.Sprint(size[0], "x", size[1])
		b.write(name+".pl", b.randomList(size[0], size[1]))
		b.write("in.tfm", b.compare("pltotf", name, "out").file)
		b.compare("tftopl", "in")
	}
}

const pages = `\font\big=cmr10 scaled 1440 \hsize=9cm \count1=-2
Fine $\sum_i\sqrt{x_i}$ {\big waffles} \special{note}\vrule\par\hrule\eject \count1=7
\line{A\leaders\hbox to 3cm{.\hss}\hfil B} \eject \it The end of a line that is longer than the seventy-seven letters which
a listing holds in one pair of brackets.\bye`

func (b *bench) typeset() []byte {
	b.write("in.tex", []byte(pages))
	if log, err := exec.Command(fixture.Tool(b, "tex"), "-interaction=nonstopmode", "-output-comment=test", "in").Output(); err != nil {
		b.Fatalf("%v\n%s", err, log)
	}
	return b.read("in.dvi")
}

func TestEveryOutputLevel(t *testing.T) {
	further, _ := filepath.Glob(*dviFiles)
	b := newBench(t)
	file := b.typeset()
	if len(further) == 0 {
		b.onlyComputerModern()
	}
	// Other programs than TeX define fonts outside the pages.
	const afterPreamble, definition = 19, "\xF3\x63\x00\x00\x00\x00\x00\x0A\x00\x00\x00\x0A\x00\x00\x00\x04cmr9\x8A"
	b.write("early.dvi", slices.Insert(file, afterPreamble, []byte(definition)...))
	for _, name := range append(further, "in", "early") {
		for level := range 5 {
			b.compare("dvitype", fmt.Sprint("-output-level=", level), name)
		}
	}
}

func TestDamagedPages(t *testing.T) {
	b := newBench(t)
	file := b.typeset()
	b.onlyComputerModern()
	options := strings.Fields("-show-opcodes -dpi=72.27 -mag=1200 -max-pages=1 -page-start=2 -page-start=*.7 -page-start=9 -- -- --")
	for i := range *damages {
		name := fmt.Sprint("damaged", i)
		data := b.damaged(file)
		b.write(name+".dvi", bytes.ReplaceAll(data, []byte{242}, []byte{241})) // or the original may print 2 GB
		b.compare("dvitype", fmt.Sprint("-output-level=", b.IntN(5)), options[b.IntN(len(options))], name)
	}
}

func TestPools(t *testing.T) {
	b := newBench(t)
	pool := []byte("03abc\n02\"\xE9\r\n00\n11hello world and more\n*123456789\n")
	for i := range *damages / 2 {
		b.write("in.pool", pool[:min(i, len(pool))])
		if i > len(pool) {
			b.write("in.pool", b.damaged(pool))
		}
		b.compare("pooltype", "in")
	}
}

func TestCommandLines(t *testing.T) {
	b := newBench(t).onlyComputerModern()
	b.write("in.pl", nil)
	for line := range strings.Lines(`tftopl
		tftopl a b c
		tftopl missing
		tftopl -x cmr10
		tftopl -ver cmr10
		tftopl --verbose=1 cmr10
		tftopl cmr10 --charcode-format
		tftopl cmr10.tfm --char octal out.pl
		tftopl -charcode-format=hex cmr10
		tftopl cmr10 missing/out
		pltotf missing
		pltotf in missing/out
		pltotf in.pl out.tfm
		pooltype missing
		pooltype a b
		dvitype missing
		dvitype -m 3 missing
		dvitype -output-level=5 missing
		dvitype -max-pages=-1 missing
		dvitype -max-pages=7x -dpi=1e2x missing
		dvitype -page-start=x missing
		dvitype -page-start=1..-3.* missing
		dvitype -page-start=.......... missing`) {
		words := strings.Fields(line)
		b.compare(words[0], words[1:]...)
	}
}
