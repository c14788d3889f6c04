// Package long reads and writes the long format of HINT documents (.hint), the
// text form that people can read and edit, in versions 1.4 and 2.x.
//
// [Parse] turns the text into a short-format file, and [Write] a document into
// text. The text only names its fonts and pictures: [Beside] finds them for
// Parse, and [Stretch] writes them out with the text.
package long
