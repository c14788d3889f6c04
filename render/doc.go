// Package render turns pages into display lists and display lists into pixels.
//
// [Flatten] gives the [List] of everything that a page draws, in scaled points.
// A [Cache] holds a book's glyph masks and scaled pictures, and [Cache.Draw]
// paints a list with them on the CPU. Another compositor gets the same pixels
// from [Glyph.Pixel] with [Cache.Mask], [Rect.Pixels], [Rect.RulePixels] and
// [Cache.Picture].
//
// A scale is always in pixels per TeX point: dots per inch divided by 72.27.
package render
