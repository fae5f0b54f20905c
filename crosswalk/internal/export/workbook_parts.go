package export

import "strconv"

// The places of the cell formats in the styles part. Number format 49 is text.
const (
	textStyle = "1"
	boldStyle = "2"
)

const sheetEnd = `</sheetData></worksheet>`

type workbookPart struct{ name, content string }

// workbookParts returns the files of a workbook (ECMA-376) with one sheet. That
// comes last, and stops where its rows go. Its first row and column are frozen,
// and whole columns are formatted as text, so that what staff type stays as typed.
func workbookParts(columns int) []workbookPart {
	const (
		schemas   = "http://schemas.openxmlformats.org/"
		main      = schemas + "spreadsheetml/2006/main"
		relations = schemas + "officeDocument/2006/relationships"
		types     = "application/vnd.openxmlformats-officedocument.spreadsheetml."
		links     = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
		font      = `<sz val="11"/><name val="Calibri"/><family val="2"/></font>`
	)
	return []workbookPart{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="` + types + `sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="` + types + `styles+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + types + `worksheet+xml"/>
</Types>`},
		{"_rels/.rels", links + `
<Relationship Id="rId1" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/>
</Relationships>`},
		{"xl/workbook.xml", `<workbook xmlns="` + main + `" xmlns:r="` + relations + `">
<bookViews><workbookView/></bookViews>
<sheets><sheet name="Theses" sheetId="1" r:id="rId1"/></sheets>
</workbook>`},
		{"xl/_rels/workbook.xml.rels", links + `
<Relationship Id="rId1" Type="` + relations + `/worksheet" Target="worksheets/sheet1.xml"/>
<Relationship Id="rId2" Type="` + relations + `/styles" Target="styles.xml"/>
</Relationships>`},
		{"xl/styles.xml", `<styleSheet xmlns="` + main + `">
<fonts count="2"><font>` + font + `<font><b/>` + font + `</fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`},
		{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + main + `">
<sheetViews><sheetView tabSelected="1" workbookViewId="0">
<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>
</sheetView></sheetViews>
<cols><col min="1" max="` + strconv.Itoa(columns) + `" width="24" style="` + textStyle + `" customWidth="1"/></cols>
<sheetData>`},
	}
}
