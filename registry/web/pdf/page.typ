// The layout of every document. The blocks are described in __init__.py.
#let doc = json(bytes(sys.inputs.document))
#let (ink, grey, rule) = (rgb("#12304f"), rgb("#505a64"), 0.4pt + rgb("#b4bcc4"))
#let edge = if doc.rtl { right } else { left }
#let rtl-script = "\p{Arabic}\p{Thaana}\p{Hebrew}"

#set document(title: doc.title + " " + doc.reference, author: doc.authority)
#set text(
  font: ("Noto Sans", "IBM Plex Sans Arabic"), size: 9pt,
  lang: doc.language, dir: if doc.rtl { rtl } else { ltr },
)
#show heading: set text(fill: ink, size: 10.5pt)
#show heading: set block(above: 13pt, below: 4pt)

#let ltr-line(body) = align(edge, block(text(dir: ltr, body)))
#let mono(body) = text(font: "DejaVu Sans Mono", dir: ltr, body)

// What a user typed runs the way its first letter does, and a word wider than its cell is broken.
#let typed(value, style) = layout(cell => {
  show regex("\S{20,}"): word => context {
    if measure(word).width <= cell.width { word } else {
      word.text.clusters().map(it => [#it#sym.zws]).join()
    }
  }
  let value = value.replace(regex("\r\n?"), "\n").replace("\t", " ")
  let first = value.find(regex("\p{L}"))
  let backwards = style == "text" and first != none and regex("[" + rtl-script + "]") in first
  set text(dir: if backwards { rtl } else { ltr })
  block(width: 100%, align(edge, par(if style == "code" { mono(value) } else { value })))
})

#let section(it) = {
  if it.heading != "" { heading(it.heading) }
  table(
    columns: (34%, 1fr), stroke: (bottom: rule, rest: none), inset: (x: 3pt, y: 4pt),
    ..it.facts.map(((label, value, style)) => (text(grey, label), typed(value, style))).flatten(),
  )
}

#let hex(it) = block(breakable: false, {
  heading(it.label)
  let side = if it.groups.len() > 3 { 6.6mm } else { 8.5mm }
  let cell(character) = box(
    width: side, height: side * 1.15, stroke: 0.6pt + ink,
    align(center + horizon, text(size: side * 0.68, weight: "bold", mono(character))),
  )
  v(2pt)
  ltr-line(it.groups.map(group => group.clusters().map(cell).join()).join(h(3mm)))
})

#let columns-of(it) = {
  heading(it.heading)
  table(
    columns: (auto, 1fr, 1fr, auto), stroke: (bottom: rule, rest: none), inset: (x: 3pt, y: 4pt),
    table.header(..it.columns.map(column => text(grey, column))),
    ..it.rows.map(((first, ..middle, last)) => (
      ltr-line(mono(first)),
      ..middle.map(value => typed(value, "text")),
      ltr-line(text(7.5pt, mono(last))),
    )).flatten(),
  )
}

#let lines(it) = table(
  columns: 1fr, rows: 11mm, align: bottom, stroke: (bottom: rule, rest: none), inset: 3pt,
  ..it.labels.map(label => text(grey, label)),
)

#let qr(it) = block(breakable: false, above: 14pt, grid(
  columns: (32mm, 1fr), column-gutter: 4mm, align: horizon,
  image(bytes(it.svg), format: "svg", width: 32mm, alt: it.url),
  [#par(it.text) #link(it.url, text(8pt, typed(it.url, "ltr")))],
))

#set page(
  paper: "a4", margin: (x: 20mm, top: 16mm, bottom: 22mm),
  footer: text(8pt, grey, {
    if doc.unprintable != none { block(below: 6pt, doc.unprintable) }
    grid(
      columns: (1fr, auto), ltr-line(doc.reference),
      context text(dir: ltr)[#counter(page).get().first()/#counter(page).final().first()],
    )
  }),
)

#block(width: 100%, stroke: (bottom: 1.2pt + ink), inset: (bottom: 8pt), grid(
  columns: (auto, 1fr), align: horizon,
  if doc.logo != none {
    let logo = image(doc.logo, height: 17mm, alt: doc.authority)
    context box(inset: (repr(edge.inv()): 5mm), {
      if measure(logo).width > 55mm { image(doc.logo, width: 55mm, alt: doc.authority) } else { logo }
    })
  },
  {
    set block(spacing: 6pt)
    text(13pt, ink, weight: "bold", typed(doc.authority, "text"))
    set text(grey)
    typed(doc.state, "text")
    if doc.address != "" { typed(doc.address, "text") }
    let contact = doc.contact.filter(it => it != "")
    if contact != () { typed(contact.join("  ·  "), "ltr") }
  },
))

#block(above: 16pt, below: 12pt, text(17pt, ink, weight: "bold", doc.title))

#let paragraph(it) = par(it.text)
#let draw = (section: section, hex: hex, table: columns-of, lines: lines, qr: qr, paragraph: paragraph)
#for it in doc.blocks { draw.at(it.kind)(it) }
