package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/hintread/hintread/cmd/hnt/internal/command"
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

type sizeFlag pagebuild.Size

func (*sizeFlag) Type() string     { return "WxH" }
func (s *sizeFlag) String() string { return command.SizeText(pagebuild.Size(*s)) }

func (s *sizeFlag) Set(text string) error {
	width, height, _ := strings.Cut(strings.ToLower(text), "x")
	var widthOK, heightOK bool
	s.Width, widthOK = parseSide(width)
	s.Height, heightOK = parseSide(height)
	if !widthOK || !heightOK {
		return fmt.Errorf("want a size like 420x600, each side from 1 to %d points", hint.MaxPageSide/hint.Pt)
	}
	return nil
}

func parseSide(text string) (hint.Scaled, bool) {
	points, err := strconv.ParseFloat(strings.TrimSuffix(text, "pt"), 64)
	if err != nil || !(1 <= points && points <= hint.MaxPageSide.Points()) {
		return 0, false
	}
	return hint.Round(points * float64(hint.Pt)), true
}

type pageFlag int

func (*pageFlag) Type() string     { return "N" }
func (p *pageFlag) String() string { return strconv.Itoa(int(*p)) }

func (p *pageFlag) Set(text string) error {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 {
		return errors.New("want a page number from 1 up")
	}
	*p = pageFlag(number)
	return nil
}

type rangeFlag command.Range

func (*rangeFlag) Type() string   { return "A-B" }
func (*rangeFlag) String() string { return "" }

func (r *rangeFlag) Set(text string) error {
	first, last, isRange := strings.Cut(text, "-")
	if !isRange {
		last = first
	}
	*r = rangeFlag{}
	if first+last == "" ||
		first != "" && (*pageFlag)(&r.First).Set(first) != nil ||
		last != "" && ((*pageFlag)(&r.Last).Set(last) != nil || r.Last < r.First) {
		return errors.New("want pages like 3, 3-7, 3- or -7, from 1 up")
	}
	return nil
}

type dpiFlag float64

func (*dpiFlag) Type() string     { return "D" }
func (d *dpiFlag) String() string { return fmt.Sprint(float64(*d)) }

func (d *dpiFlag) Set(text string) error {
	const lowest, highest = 1, 100_000
	dpi, err := strconv.ParseFloat(text, 64)
	if err != nil || !(lowest <= dpi && dpi <= highest) {
		return fmt.Errorf("want a number from %d to %d", lowest, highest)
	}
	*d = dpiFlag(dpi)
	return nil
}
