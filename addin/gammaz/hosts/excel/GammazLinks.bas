Option Explicit
Option Private Module

' Binds a workbook from another computer, or from another program, to this copy of the add-in.

Private Const LONGEST_ARRAY_FORMULA As Long = 255 ' that Range.FormulaArray takes

Private waitingBooks As String ' those to try again when they are activated, each between bars

' Of the latest binding.
Private foundCount As Long, failedCount As Long, firstFailure As String

Public Sub GammazStarted()
    Dim book As Workbook
    For Each book In Application.Workbooks
        Adopt book
        TellOfFailure book
    Next
End Sub

Public Sub GammazOpened(ByVal book As Workbook)
    On Error Resume Next
    Adopt book
    If foundCount = 0 Or failedCount > 0 Then waitingBooks = waitingBooks & "|" & book.Name & "|"
End Sub

' On leaving Protected View, Excel refuses changes to a workbook until it has been activated.
' So only this second try tells of a failure.
Public Sub GammazActivated(ByVal book As Workbook)
    On Error Resume Next
    If InStr(waitingBooks, "|" & book.Name & "|") = 0 Then Exit Sub
    waitingBooks = Replace(waitingBooks, "|" & book.Name & "|", "")
    Adopt book
    TellOfFailure book
End Sub

' Binds it whatever it shows, and says how that went. `gammaz doctor --excel` calls this too.
Public Function GammazRebind(ByVal book As Workbook) As String
    If book Is Nothing Then ' as in Protected View
        GammazRebind = ${no_workbook}
        Exit Function
    End If
    RepointLinks book
    EnterAllAgain GammazCalls(book)
    GammazRebind = Account(book)
End Function

' A call that has bound is a link to the add-in. One that has not may still show its stored result.
Private Sub Adopt(ByVal book As Workbook)
    Dim wasSaved As Boolean, isLinked As Boolean, calls As Collection
    foundCount = 0
    failedCount = 0
    On Error GoTo Unreadable ' then it is not known to hold any call, so nothing is said
    wasSaved = book.Saved
    isLinked = RepointLinks(book)
    Set calls = GammazCalls(book)
    If Not isLinked Or AnyUnknownName(calls) Then EnterAllAgain calls
    If book.Saved <> wasSaved Then book.Saved = wasSaved
Unreadable:
End Sub

Private Sub TellOfFailure(ByVal book As Workbook)
    ' In an Excel that a program drives unseen, nobody could close the box.
    If failedCount > 0 And Application.Visible Then MsgBox Account(book), vbExclamation, "gammaz"
End Sub

Private Function Account(ByVal book As Workbook) As String
    Account = book.Name & ": " & ${bound} & " " & (foundCount - failedCount) & " / " & foundCount
    If failedCount > 0 Then Account = Account & vbLf & ${stale} & vbLf & vbLf & firstFailure
End Function

' Excel saves each call with the path that the add-in had on the author's computer.
' Returns whether the workbook has links to the add-in, and they all lead to this copy now.
Private Function RepointLinks(ByVal book As Workbook) As Boolean
    Dim links As Variant, link As Variant, isFound As Boolean, isStuck As Boolean
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Function
    For Each link In links
        If LCase("\" & link) Like "*[\/]gammaz.xlam" Then
            isFound = True
            If LCase(link) <> LCase(ThisWorkbook.FullName) Then
                On Error Resume Next
                book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
                If Err.Number <> 0 Then isStuck = True
                On Error GoTo 0
            End If
        End If
    Next
    RepointLinks = isFound And Not isStuck
End Function

Private Function AnyUnknownName(ByVal calls As Collection) As Boolean
    Dim target As Variant
    For Each target In calls
        If ShowsUnknownName(target) Then AnyUnknownName = True
    Next
End Function

Private Function ShowsUnknownName(ByVal target As Object) As Boolean
    Dim shown As Variant
    shown = target.Cells(1, 1).Value2
    If IsError(shown) Then ShowsUnknownName = (CLng(shown) = xlErrName)
End Function

' All of them, since IFERROR may hide a #NAME?. Calculation waits, or each formula would set it off.
Private Sub EnterAllAgain(ByVal calls As Collection)
    Dim entered As New Collection, target As Variant, cause As String, mode As Long
    foundCount = calls.Count
    failedCount = 0
    If foundCount = 0 Then Exit Sub
    On Error Resume Next ' whatever fails, the mode is put back
    mode = Application.Calculation
    Application.Calculation = xlCalculationManual
    For Each target In calls
        cause = ${refused}
        cause = EnterAgain(target)
        If Len(cause) = 0 Then entered.Add target Else CountFailure target, cause
    Next
    Application.Calculation = mode
    For Each target In entered
        If ShowsUnknownName(target) Then CountFailure target, ${unknown_name}
    Next
End Sub

Private Sub CountFailure(ByVal target As Object, ByVal cause As String)
    failedCount = failedCount + 1
    If failedCount = 1 Then firstFailure = target.Worksheet.Name & "!" & target.Address(False, False) & ": " & cause
End Sub

' `target` is one cell or one whole array. Returns what went wrong and what to do, or nothing.
Private Function EnterAgain(ByVal target As Object) As String
    Dim isText As Boolean
    If target.Worksheet.ProtectContents Then
        EnterAgain = ${protected}
        Exit Function
    End If
    On Error Resume Next
    isText = (target.Cells(1, 1).NumberFormat = "@") ' there a formula would be entered as text
    If isText Then target.Cells(1, 1).NumberFormat = "General"
    If Err.Number = 0 Then WriteFormula target
    If Err.Number <> 0 Then
        EnterAgain = ${refused} & " (" & Err.Description & ")"
        If target.HasArray And Len(target.FormulaArray) > LONGEST_ARRAY_FORMULA Then EnterAgain = ${too_long}
    End If
    If isText Then target.Cells(1, 1).NumberFormat = "@"
End Function

Private Sub WriteFormula(ByVal target As Object)
    If target.HasArray Then
        target.FormulaArray = GammazPlain(target.FormulaArray)
    ElseIf HasFormula2(target) Then
        target.Formula2 = GammazPlain(target.Formula2)
    Else
        target.Formula = GammazPlain(target.Formula)
    End If
End Sub

' Excel 2019 and older have none.
Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
    Err.Clear
End Function
