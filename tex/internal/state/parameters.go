package state

// Each list of names has the order of the constants before it.

// IntParam is the slot of an integer parameter.
type IntParam int32

const (
	Pretolerance IntParam = iota
	Tolerance
	LinePenalty
	HyphenPenalty
	ExHyphenPenalty
	ClubPenalty
	WidowPenalty
	DisplayWidowPenalty
	BrokenPenalty
	BinOpPenalty
	RelPenalty
	PreDisplayPenalty
	PostDisplayPenalty
	InterlinePenalty
	DoubleHyphenDemerits
	FinalHyphenDemerits
	AdjDemerits
	Mag
	DelimiterFactor
	Looseness
	Time
	Day
	Month
	Year
	ShowBoxBreadth
	ShowBoxDepth
	HBadness
	VBadness
	Pausing
	TracingOnline
	TracingMacros
	TracingStats
	TracingParagraphs
	TracingPages
	TracingOutput
	TracingLostChars
	TracingCommands
	TracingRestores
	UcHyph
	OutputPenalty
	MaxDeadCycles
	HangAfter
	FloatingPenalty
	GlobalDefs
	Fam
	EscapeChar
	DefaultHyphenChar
	DefaultSkewChar
	EndLineChar
	NewLineChar
	Language
	LeftHyphenMin
	RightHyphenMin
	HoldingInserts
	ErrorContextLines
	TracingAssigns
	TracingGroups
	TracingIfs
	TracingScanTokens
	TracingNesting
	PreDisplayDirection
	LastLineFit
	SavingVDiscards
	SavingHyphCodes
	TeXXeTState
	TracingStackLevels
	ParTokenContext
	ShowStream
	SyncTeX
	PDFOutput
	PDFProtrudeChars
)

const intNames = `pretolerance tolerance linepenalty hyphenpenalty exhyphenpenalty clubpenalty widowpenalty
	displaywidowpenalty brokenpenalty binoppenalty relpenalty predisplaypenalty postdisplaypenalty
	interlinepenalty doublehyphendemerits finalhyphendemerits adjdemerits mag delimiterfactor looseness time
	day month year showboxbreadth showboxdepth hbadness vbadness pausing tracingonline tracingmacros
	tracingstats tracingparagraphs tracingpages tracingoutput tracinglostchars tracingcommands
	tracingrestores uchyph outputpenalty maxdeadcycles hangafter floatingpenalty globaldefs fam escapechar
	defaulthyphenchar defaultskewchar endlinechar newlinechar language lefthyphenmin righthyphenmin
	holdinginserts errorcontextlines tracingassigns tracinggroups tracingifs tracingscantokens
	tracingnesting predisplaydirection lastlinefit savingvdiscards savinghyphcodes TeXXeTstate
	tracingstacklevels partokencontext showstream synctex pdfoutput pdfprotrudechars`

// DimenParam is the slot of a parameter that is a length.
type DimenParam int32

const (
	ParIndent DimenParam = iota
	MathSurround
	LineSkipLimit
	Hsize
	Vsize
	MaxDepth
	SplitMaxDepth
	BoxMaxDepth
	Hfuzz
	Vfuzz
	DelimiterShortfall
	NullDelimiterSpace
	ScriptSpace
	PreDisplaySize
	DisplayWidth
	DisplayIndent
	OverfullRule
	HangIndent
	HOffset
	VOffset
	EmergencyStretch
	PDFPxDimen
)

const dimenNames = `parindent mathsurround lineskiplimit hsize vsize maxdepth splitmaxdepth boxmaxdepth hfuzz vfuzz
	delimitershortfall nulldelimiterspace scriptspace predisplaysize displaywidth displayindent overfullrule
	hangindent hoffset voffset emergencystretch pdfpxdimen`

// TokensParam is the slot of a parameter that is a list of tokens.
type TokensParam int32

const (
	Output TokensParam = iota
	EveryPar
	EveryMath
	EveryDisplay
	EveryHBox
	EveryVBox
	EveryJob
	EveryCr
	ErrHelp
	EveryEOF
)

const tokensNames = `output everypar everymath everydisplay everyhbox everyvbox everyjob everycr errhelp everyeof`

// Code names a table with an entry for each character.
type Code uint8

const (
	CatCode Code = iota
	LowerCode
	UpperCode
	SpaceFactorCode
	MathCode
	DelimiterCode
	CodeCount
)

func (c Code) String() string {
	return [CodeCount]string{"catcode", "lccode", "uccode", "sfcode", "mathcode", "delcode"}[c]
}

// PenaltyList names one of e-TeX's lists of penalties.
type PenaltyList int32

const (
	InterlinePenalties PenaltyList = iota
	ClubPenalties
	WidowPenalties
	DisplayWidowPenalties
	PenaltyListCount
)

func (p PenaltyList) String() string {
	return [PenaltyListCount]string{"interlinepenalties", "clubpenalties", "widowpenalties", "displaywidowpenalties"}[p]
}
