# Writes the manual into the folder doc, as text for GAP's help and as web pages. make runs this.
MakeGAPDocDoc("doc", "fqslice", [], "fqslice", "nopdf");
CopyHTMLStyleFiles("doc");
QUIT_GAP(0);
