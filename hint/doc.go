// Package hint reads and writes the short format of HINT documents (.hnt),
// versions 1.4 and 2.x, behind one API.
//
// [Open] or [Parse] gives a [Document], which is immutable and safe to share
// between goroutines. A [Cursor] decodes its nodes one at a time, forward or
// backward, into a [Node] that belongs to the caller. Decoding is shallow: a
// node's lists are only located, and [Document.Walk] enters them. A [Walker]
// does so for a caller that recurses, and a [Run] serves loops over running text.
//
// Damage is reported as an [*Error] with a section and an offset.
package hint
