Option Explicit
Option Private Module

' Makes a workbook from another computer, or from another program, use this copy of the add-in.

Private openedBooks As String ' those not yet activated, each between bars

Public Sub GammazOpened(ByVal book As Workbook)
    On Error Resume Next
    openedBooks = openedBooks & "|" & book.Name & "|"
    Adopt book
End Sub

' On leaving Protected View, Excel refuses changes to a workbook until it has been activated.
Public Sub GammazActivated(ByVal book As Workbook)
    On Error Resume Next
    If InStr(openedBooks, "|" & book.Name & "|") = 0 Then Exit Sub
    openedBooks = Replace(openedBooks, "|" & book.Name & "|", "")
    Adopt book
End Sub

' Returns how many cells call a function of the add-in.
Public Function GammazRebind(ByVal book As Workbook) As Long
    RepointLinks book
    GammazRebind = EnterAllAgain(book)
End Function

' A call that has bound is a link to the add-in. One that has not may still show its stored result.
Private Sub Adopt(ByVal book As Workbook)
    Dim wasSaved As Boolean
    On Error GoTo Done ' a protected workbook opens as it is
    wasSaved = book.Saved
    If Not RepointLinks(book) Then
        EnterAllAgain book
    ElseIf ShowsUnknownName(book) Then
        EnterAllAgain book
    End If
    book.Saved = wasSaved
Done:
End Sub

' Excel saves each call with the path that the add-in had on the author's computer.
' Returns whether the workbook has a link to the add-in.
Private Function RepointLinks(ByVal book As Workbook) As Boolean
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Function
    For Each link In links
        If LCase$("\" & link) Like "*[\/]gammaz.xlam" Then
            RepointLinks = True
            If LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
                On Error Resume Next ' a link that stays shows #NAME?, and its cells are entered again
                book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
                On Error GoTo 0
            End If
        End If
    Next
End Function

Private Function ShowsUnknownName(ByVal book As Workbook) As Boolean
    Dim cell As Variant
    For Each cell In CallingCells(book, xlErrors)
        If IsError(cell.Value2) Then ShowsUnknownName = ShowsUnknownName Or CLng(cell.Value2) = xlErrName
    Next
End Function

' All of them, since IFERROR may hide a #NAME?. Calculation waits, or each cell would set it off.
Private Function EnterAllAgain(ByVal book As Workbook) As Long
    Dim calling As Collection, cell As Variant, mode As Long
    Set calling = CallingCells(book, xlErrors + xlLogical + xlNumbers + xlTextValues)
    EnterAllAgain = calling.Count
    If calling.Count = 0 Then Exit Function
    mode = Application.Calculation
    On Error Resume Next ' whatever fails, the mode is put back
    Application.Calculation = xlCalculationManual
    For Each cell In calling
        EnterAgain cell
    Next
    Application.Calculation = mode
End Function

Private Function CallingCells(ByVal book As Workbook, ByVal showing As Long) As Collection
    Dim found As New Collection, sheet As Worksheet, formulas As Range, block As Range, cell As Range
    For Each sheet In book.Worksheets
        Set formulas = Nothing
        On Error Resume Next ' SpecialCells fails when it finds none
        Set formulas = sheet.Cells.SpecialCells(xlCellTypeFormulas, showing)
        On Error GoTo 0
        If Not formulas Is Nothing Then
            For Each block In formulas.Areas
                If HoldsCall(block.Formula) Then ' read in one go, since every workbook that opens is searched
                    For Each cell In block.Cells
                        If HoldsCall(cell.Formula) Then found.Add cell
                    Next
                End If
            Next
        End If
    Next
    Set CallingCells = found
End Function

Private Function HoldsCall(ByVal formulas As Variant) As Boolean
    Dim formula As Variant
    If Not IsArray(formulas) Then formulas = Array(formulas)
    For Each formula In formulas
        HoldsCall = UCase$(formula) Like "*[!A-Z0-9_]GZ_*(*"
        If HoldsCall Then Exit Function
    Next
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
