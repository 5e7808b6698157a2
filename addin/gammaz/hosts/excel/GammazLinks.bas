Option Explicit
Option Private Module

' Makes a workbook from another computer, or from another program, use this copy of the add-in.

Public Sub GammazAdopt(ByVal book As Workbook)
    Dim wasSaved As Boolean
    On Error Resume Next ' a protected workbook opens as it is
    wasSaved = book.Saved
    RepointLinks book
    EnterUnboundAgain book
    book.Saved = wasSaved
End Sub

' Excel saves each call with the path that the add-in had on the author's computer.
Private Sub RepointLinks(ByVal book As Workbook)
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Sub
    For Each link In links
        If LCase$("\" & link) Like "*[\/]gammaz.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next
End Sub

' One #NAME? shows that the calls did not bind; IFERROR may hide the others, so all are entered again.
Private Sub EnterUnboundAgain(ByVal book As Workbook)
    Dim cell As Variant, unbound As Boolean
    For Each cell In CallingCells(book, xlErrors)
        If IsError(cell.Value2) Then unbound = unbound Or CLng(cell.Value2) = xlErrName
    Next
    If Not unbound Then Exit Sub
    For Each cell In CallingCells(book, xlErrors + xlLogical + xlNumbers + xlTextValues)
        EnterAgain cell
    Next
End Sub

Private Function CallingCells(ByVal book As Workbook, ByVal showing As Long) As Collection
    Dim found As New Collection, sheet As Worksheet, formulas As Range, cell As Range
    For Each sheet In book.Worksheets
        Set formulas = Nothing
        On Error Resume Next ' SpecialCells fails when it finds none
        Set formulas = sheet.Cells.SpecialCells(xlCellTypeFormulas, showing)
        On Error GoTo 0
        If Not formulas Is Nothing Then
            For Each cell In formulas.Cells
                If UCase$(cell.Formula) Like "*[!A-Z0-9_]GZ_*(*" Then found.Add cell
            Next
        End If
    Next
    Set CallingCells = found
End Function

Private Sub EnterAgain(ByVal cell As Object)
    On Error GoTo Failed
    If Not cell.HasArray Then
        cell.Formula2 = Bound(cell.Formula2)
    ElseIf cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
        cell.CurrentArray.FormulaArray = Bound(cell.FormulaArray)
    End If
    Exit Sub
Failed:
    If Err.Number = 438 Then cell.Formula = Bound(cell.Formula) ' Excel 2019 and older have no Formula2
End Sub

Private Function Bound(ByVal formula As String) As String
    Bound = Replace(formula, "_xludf.GZ_", "GZ_", 1, -1, vbTextCompare)
End Function
