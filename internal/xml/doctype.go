package xml

import (
	"bytes"
	"slices"

	"owltax/internal/scan"
)

// doctype reads the entities of the internal subset. The external subset is never read.
//
//	[28] doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
func (t *Tokenizer) doctype() error {
	_, closer, err := t.declaration("<!DOCTYPE")
	if err != nil || closer == '>' {
		return err
	}
	if t.declared == nil {
		t.declared = make(map[string]*entity)
	}
	for in := &t.in; err == nil; {
		c, ok := in.SkipSpace()
		switch t.mark(); {
		case !ok && len(t.suspended) > 0:
			err = t.leaveEntity()
		case !ok:
			return t.truncated("the DOCTYPE")
		case c == ']' && len(t.suspended) == 0:
			_, _, err = t.declaration("]")
			return err
		case c == '%':
			err = t.parameterReference()
		case in.At("<!--") || in.At("<?"):
			_, err = t.remark()
		case in.At("<!ENTITY"):
			err = t.entityDeclaration()
		case in.At("<!"):
			err = t.otherDeclaration()
		default:
			return t.errorf(`expected a declaration, or the "]>" that ends the DOCTYPE`)
		}
	}
	return err
}

// declaration reads keyword, which is next, and the words and quoted strings up to a '>' or '['.
func (t *Tokenizer) declaration(keyword string) (fields []string, closer byte, err error) {
	in := &t.in
	for in.Pos += len(keyword); ; {
		c, ok := in.SkipSpace()
		switch {
		case !ok:
			return nil, 0, t.truncated("the DOCTYPE")
		case c == '>' || c == '[':
			in.Pos++
			return fields, c, nil
		case c == '"' || c == '\'':
			quoted, err := t.delimited(string(c), string(c), "a quoted string of the DOCTYPE")
			if err != nil {
				return nil, 0, err
			}
			fields = append(fields, string(quoted))
		default:
			var word []byte
			for ; in.Need(1) && bytes.IndexByte([]byte(" \t\r\n>[\"'"), in.Bytes[in.Pos]) < 0; in.Pos++ {
				word = append(word, in.Bytes[in.Pos])
			}
			fields = append(fields, string(word))
		}
	}
}

func isQuoted(field string) bool { return field[0] == '"' || field[0] == '\'' }

// entityDeclaration files a parameter entity under its name with a '%' before it.
//
//	[70] EntityDecl ::= '<!ENTITY' S ('%' S)? Name S (EntityValue | ExternalID NDataDecl?) S? '>'
func (t *Tokenizer) entityDeclaration() error {
	fields, closer, err := t.declaration("<!ENTITY")
	if err != nil {
		return err
	}
	sigil := ""
	if len(fields) > 0 && fields[0] == "%" {
		sigil, fields = "%", fields[1:]
	}
	e := &entity{external: len(fields) > 2 && (fields[1] == "SYSTEM" || fields[1] == "PUBLIC")}
	if closer != '>' || !e.external && (len(fields) != 2 || !isQuoted(fields[1])) || !scan.IsNCName(fields[0]) {
		return t.errorf(`expected an entity declaration of the form <!ENTITY name "text">`)
	}
	if !e.external {
		if e.text, err = t.replacementText(fields[1][1 : len(fields[1])-1]); err != nil {
			return err
		}
	}
	if name := sigil + fields[0]; t.declared[name] == nil { // 4.2: the first declaration is binding
		t.declared[name] = e
	}
	return nil
}

// replacementText resolves character references now, and leaves entity references for later (4.5).
func (t *Tokenizer) replacementText(value string) ([]byte, error) {
	t.scratch = t.scratch[:0]
	for rest := appendWithLineFeeds(nil, []byte(value)); ; {
		i := bytes.Index(rest, []byte("&#"))
		if i < 0 {
			return slices.Concat(t.scratch, rest), nil
		}
		t.scratch = append(t.scratch, rest[:i]...)
		_, size, err := t.reference(rest[i:])
		if err != nil {
			return nil, err
		}
		rest = rest[i+size:]
	}
}

// [69] PEReference ::= '%' Name ';'
func (t *Tokenizer) parameterReference() error {
	reference, err := t.delimited("%", ";", "a reference to a parameter entity")
	if err != nil {
		return err
	}
	name := reference[:len(reference)-1]
	e := t.declared[string(name)]
	if e == nil || e.external {
		return t.slip("%.80q is not declared in this file, and external entities are never read: copy its declarations here", reference)
	}
	if err := t.begin(e, name); err != nil {
		return err
	}
	t.suspended = append(t.suspended, suspension{t.in, e, 0})
	t.in = scan.Over(e.text)
	return nil
}

// otherDeclaration skips what only a validating processor needs.
func (t *Tokenizer) otherDeclaration() error {
	fields, _, err := t.declaration("<!")
	if err == nil && len(fields) > 0 && fields[0] == "ATTLIST" && slices.ContainsFunc(fields, isQuoted) {
		return t.slip("the default values of an ATTLIST are not applied: write them on the elements")
	}
	return err
}
