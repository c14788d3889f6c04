package ui

import (
	"image/color"

	"github.com/hintread/hintread/viewer/internal/ink"
)

// A Theme holds the colours of everything but the page.
type Theme struct {
	Paper, Desk, Bar, Card, Field  color.NRGBA // grounds
	Hover, Chosen                  color.NRGBA // grounds of rows and buttons
	Line, Track                    color.NRGBA
	Text, Quiet, Faint             color.NRGBA
	Accent, Warning, Hit, Backdrop color.NRGBA
}

// Light returns the theme for the day.
func Light() Theme {
	c := ink.Colour[uint32]
	return Theme{
		Paper: c(0xFFFFFFFF), Desk: c(0xECEBE8FF), Bar: c(0xF8F7F5FF), Card: c(0xFFFFFFFF), Field: c(0xFFFFFFFF),
		Hover: c(0xEAE9E5FF), Chosen: c(0xDDE7F5FF), Line: c(0xDCDAD5FF), Track: c(0xC2C0BAFF),
		Text: c(0x26262AFF), Quiet: c(0x66666BFF), Faint: c(0xBDBCB8FF),
		Accent: c(0x2A62B0FF), Warning: c(0xB3401FFF), Hit: c(0xF09A28FF), Backdrop: c(0x00000070),
	}
}

// Sepia returns the theme for sepia paper.
func Sepia() Theme {
	c, t := ink.Colour[uint32], Light()
	t.Paper, t.Desk, t.Bar, t.Card, t.Field = c(0xF5EDDAFF), c(0xE2D8C0FF), c(0xEEE5CFFF), c(0xFAF4E6FF), c(0xFAF4E6FF)
	t.Hover, t.Chosen, t.Line, t.Track = c(0xE2D7BEFF), c(0xDDCFADFF), c(0xD6CAAEFF), c(0xBBAE90FF)
	t.Text, t.Quiet, t.Faint = c(0x33271CFF), c(0x6B5D4AFF), c(0xBCB095FF)
	return t
}

// Dark returns the theme for the night.
func Dark() Theme {
	c := ink.Colour[uint32]
	return Theme{
		Paper: c(0x1C1D20FF), Desk: c(0x141517FF), Bar: c(0x222327FF), Card: c(0x2A2B30FF), Field: c(0x121315FF),
		Hover: c(0x34363BFF), Chosen: c(0x283A55FF), Line: c(0x36383DFF), Track: c(0x55585FFF),
		Text: c(0xE2E2E4FF), Quiet: c(0x9FA1A7FF), Faint: c(0x53555AFF),
		Accent: c(0x8AB4F8FF), Warning: c(0xF29B7EFF), Hit: c(0xE8993AFF), Backdrop: c(0x000000B0),
	}
}
