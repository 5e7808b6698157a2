Option Explicit
Option Private Module

' Finds the formulas that call the add-in, and spells their calls plainly. It changes no workbook.

Private Const ADDIN_FILE As String = "gammaz.xlam"
Private Const NAME_LETTER As String = "[A-Za-z0-9_.]"

' Each such formula once: a cell, or the whole range of an array formula.
Public Function GammazCalls(ByVal book As Workbook) As Collection
    Dim found As New Collection, sheet As Worksheet, formulas As Range, block As Range
    For Each sheet In book.Worksheets
        Set formulas = FormulaCells(sheet)
        If Not formulas Is Nothing Then
            For Each block In formulas.Areas
                AddCalls block, found
            Next
        End If
    Next
    Set GammazCalls = found
End Function

Private Function FormulaCells(ByVal sheet As Worksheet) As Range
    On Error Resume Next ' SpecialCells fails when it finds none, and on a protected sheet
    If sheet.ProtectContents Then
        Set FormulaCells = sheet.UsedRange
    Else
        Set FormulaCells = sheet.Cells.SpecialCells(xlCellTypeFormulas)
    End If
End Function

' The block is read in one go, since every workbook that opens is searched.
Private Sub AddCalls(ByVal block As Range, ByVal found As Collection)
    Dim formulas As Variant, target As Range, r As Long, c As Long
    On Error GoTo Hidden ' a protected sheet may hide its formulas
    If block.CountLarge > 1 Then
        formulas = block.Formula
    Else
        ReDim formulas(1 To 1, 1 To 1)
        formulas(1, 1) = block.Formula
    End If
    For c = 1 To UBound(formulas, 2)
        r = 1
        Do While r <= UBound(formulas, 1)
            If InStr(1, formulas(r, c), "GZ_", vbTextCompare) > 0 Then
                Set target = block.Cells(r, c)
                If target.HasArray Then Set target = target.CurrentArray
                If target.Cells(1, 1).HasFormula And HoldsCall(formulas(r, c)) Then AddOnce target, found
                r = target.Row + target.Rows.Count - block.Row ' every cell of an array repeats its formula
            End If
            r = r + 1
        Loop
    Next
Hidden:
End Sub

Private Sub AddOnce(ByVal target As Range, ByVal found As Collection)
    On Error Resume Next ' a key that is there already is refused
    found.Add target, target.Worksheet.Index & target.Address
End Sub

Private Function HoldsCall(ByVal formula As String) As Boolean
    Dim pieces As Variant, i As Long
    pieces = Split(GammazPlain(formula), """")
    For i = 0 To UBound(pieces) Step 2 ' the others are texts in quotes
        If UCase(" " & pieces(i)) Like "*[!A-Z0-9_.!]GZ_*(*" Then HoldsCall = True
    Next
End Function

' Without what other hosts and other computers put before a name. Texts in quotes stay as they are.
Public Function GammazPlain(ByVal formula As String) As String
    Dim pieces As Variant, i As Long
    pieces = Split(formula, """")
    For i = 0 To UBound(pieces) Step 2
        pieces(i) = WithoutPrefix(pieces(i), "_xludf.") ' a function that Excel did not know
        pieces(i) = WithoutPrefix(pieces(i), "_xldudf_") ' one of xlwings Lite
        pieces(i) = WithoutPrefix(pieces(i), ADDIN_FILE & "!")
        pieces(i) = WithoutPath(pieces(i))
    Next
    GammazPlain = Join(pieces, """")
End Function

Private Function WithoutPrefix(ByVal code As String, ByVal prefix As String) As String
    Dim at As Long
    at = InStr(1, code, prefix & "GZ_", vbTextCompare)
    Do While at > 0
        If Not Right(Left(code, at - 1), 1) Like NAME_LETTER Then code = Left(code, at - 1) & Mid(code, at + Len(prefix))
        at = InStr(at + 1, code, prefix & "GZ_", vbTextCompare)
    Loop
    WithoutPrefix = code
End Function

' 'C:\Users\D''Avila\gammaz.xlam'!GZ_ECI(25) becomes GZ_ECI(25).
Private Function WithoutPath(ByVal code As String) As String
    Dim at As Long, opening As Long, ending As String
    ending = ADDIN_FILE & "'!"
    at = InStr(1, code, ending & "GZ_", vbTextCompare)
    Do While at > 0
        ' An apostrophe within the path is doubled.
        opening = InStrRev(Replace(Left(code, at), "''", "__"), "'")
        If opening > 0 And Right(Left(code, at - 1), 1) Like "[\/']" Then
            code = Left(code, opening - 1) & Mid(code, at + Len(ending))
            at = opening
        End If
        at = InStr(at + 1, code, ending & "GZ_", vbTextCompare)
    Loop
    WithoutPath = code
End Function
