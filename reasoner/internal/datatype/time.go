package datatype

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"
)

const (
	widestOffset = 14 * 60 // minutes
	// Times in different zones are different values, even where they are the same instant.
	zoneCount = 2*widestOffset + 1
	// The calendar repeats after 400 years, which lets package time serve for years of any size.
	cycleYears   = 400
	cycleSeconds = 146097 * 24 * 3600
	timeLayout   = "-01-02T15:04:05"
)

func zoned(instant *big.Rat, offset int) value {
	v := point(zonedTimes, instant)
	v.tag = strconv.Itoa(offset)
	return v
}

// parseTime reads an xsd:dateTime (XML Schema 1.1 part 2, section 3.3.7).
func parseTime(text string) (value, bool) {
	text, offset, hasZone := cutZone(text)
	text, fraction, hasFraction := strings.Cut(text, ".")
	if len(text) < 4+len(timeLayout) || hasFraction && !isDigits(fraction) {
		return value{}, false
	}
	yearText, rest := text[:len(text)-len(timeLayout)], text[len(text)-len(timeLayout):]
	if digits := strings.TrimPrefix(yearText, "-"); !isDigits(digits) || len(digits) < 4 || len(digits) > 4 && digits[0] == '0' {
		return value{}, false
	}
	seconds, _ := new(big.Rat).SetString("0." + fraction)
	if day, endOfDay := strings.CutSuffix(rest, "T24:00:00"); endOfDay && seconds.Sign() == 0 {
		rest, seconds = day+"T00:00:00", whole(24*3600)
	}
	year, _ := new(big.Int).SetString(yearText, 10)
	cycles, yearInCycle := new(big.Int).DivMod(year, big.NewInt(cycleYears), new(big.Int))
	clock, err := time.Parse("2006"+timeLayout, fmt.Sprintf("%04d%s", yearInCycle, rest))
	if err != nil || clock.Format(timeLayout) != rest {
		return value{}, false
	}
	seconds.Add(seconds, new(big.Rat).SetInt(cycles.Mul(cycles, big.NewInt(cycleSeconds))))
	seconds.Add(seconds, whole(clock.Unix()-60*int64(offset)))
	if hasZone {
		return zoned(seconds, offset), true
	}
	return point(localTimes, seconds), true
}

// cutZone takes a valid time zone off the end of text.
func cutZone(text string) (rest string, offset int, found bool) {
	if rest, found = strings.CutSuffix(text, "Z"); found || len(text) < len("+00:00") {
		return rest, 0, found
	}
	rest, zone := text[:len(text)-len("+00:00")], text[len(text)-len("+00:00"):]
	if len(unsigned(zone)) == len(zone) || zone[3] != ':' || !isDigits(zone[1:3]+zone[4:]) {
		return text, 0, false
	}
	hours, _ := strconv.Atoi(zone[1:3])
	minutes, _ := strconv.Atoi(zone[4:])
	if offset = 60*hours + minutes; minutes > 59 || offset > widestOffset {
		return text, 0, false
	}
	if zone[0] == '-' {
		offset = -offset
	}
	return rest, offset, true
}

func formatTime(v value) string {
	offset, _ := strconv.Atoi(v.tag)
	seconds := floor(v.position)
	fraction := new(big.Rat).Sub(v.position, new(big.Rat).SetInt(seconds))
	seconds.Add(seconds, big.NewInt(60*int64(offset)))
	year, inCycle := new(big.Int).DivMod(seconds, big.NewInt(cycleSeconds), new(big.Int))
	clock := time.Unix(inCycle.Int64(), 0).UTC()
	year.Add(year.Mul(year, big.NewInt(cycleYears)), big.NewInt(int64(clock.Year())))
	text := fmt.Sprintf("%.4d%s%s", year, clock.Format(timeLayout), formatDecimal(fraction)[1:])
	if v.space == zonedTimes {
		text += clock.In(time.FixedZone("", 60*offset)).Format("Z07:00")
	}
	return text
}
