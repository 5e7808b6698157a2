Option Explicit
Option Private Module

' Carries a call to Python and its answer back. The command is fixed when the add-in is built:
' nothing in a workbook, or beside it, can choose the interpreter or what is imported.

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-${xlwings}.dll" (ByRef Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-${xlwings}.dll" (ByRef Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private Const PYTHON_MODULE As String = "${module}"

Public Function GammazAsk(ByVal functionName As String, ByVal isTable As Boolean, ByVal arguments As Variant) As Variant
    Dim cause As String
    On Error GoTo Failed
    If WaitsOnInput(arguments) Then
        GammazAsk = CVErr(xlErrNA)
    Else
        GammazAsk = WithErrorValue(Server.CallUDF(PYTHON_MODULE, "ask", Array(functionName, CallingCell(functionName), arguments)))
    End If
    Exit Function
Failed:
    cause = Left$$(${no_answer} & " (" & Err.Description & ")", ${longest_text})
    Remember functionName, cause
    GammazAsk = CVErr(xlErrValue)
    If isTable Then GammazAsk = Array(CVErr(xlErrValue), cause)
End Function

' An argument as plain values. Value2 keeps all the digits of a cell formatted as currency.
Public Function GammazCells(Optional ByVal given As Variant) As Variant
    Dim block As Range, used As Range, values As Variant
    If Not IsObject(given) Then
        If Not IsMissing(given) Then GammazCells = given
        Exit Function
    End If
    Set block = given
    If block.Areas.Count > 1 Then
        GammazCells = CVErr(${several_areas})
        Exit Function
    End If
    If block.Rows.Count = block.Worksheet.Rows.Count Then ' whole columns, such as A:L
        Set used = block.Worksheet.UsedRange
        Set block = block.Resize(used.Row + used.Rows.Count - 1)
    End If
    If block.CountLarge > ${most_cells} Then
        GammazCells = CVErr(${too_many_cells})
    Else
        values = block.Value2
        If HasUncalculated(block, values) Then values = CVErr(${not_calculated})
        GammazCells = values
    End If
End Function

' Excel may call a function before its inputs are calculated, and then calls it again. Such an input has a
' formula and no value. So may a spare cell of an array formula, for which no second call would come.
Private Function HasUncalculated(ByVal block As Range, ByVal values As Variant) As Boolean
    Dim formulas As Variant, r As Long, c As Long
    If Not IsArray(values) Then
        If IsEmpty(values) Then HasUncalculated = block.HasFormula And Not block.HasArray
        Exit Function
    End If
    If Not IsNull(block.HasFormula) Then ' Null is for a block with some formulas
        If Not block.HasFormula Then Exit Function
    End If
    On Error GoTo Hidden ' a protected sheet may hide its formulas
    formulas = block.Formula
    For r = 1 To UBound(values, 1)
        For c = 1 To UBound(values, 2)
            If IsEmpty(values(r, c)) And Len(formulas(r, c)) > 0 Then
                HasUncalculated = Not block.Cells(r, c).HasArray
                If HasUncalculated Then Exit Function
            End If
        Next
    Next
Hidden:
End Function

Private Function WaitsOnInput(ByVal arguments As Variant) As Boolean
    Dim argument As Variant
    For Each argument In arguments
        If IsError(argument) Then WaitsOnInput = WaitsOnInput Or CLng(argument) = ${not_calculated}
    Next
End Function

' The address by which GZ_WHY drops a refusal once the cell has been mended. There is none for a macro, nor
' for a formula that calls the function twice, where one call's success says nothing of the other.
Private Function CallingCell(ByVal functionName As String) As String
    Dim cell As Range
    On Error GoTo NoCell
    Set cell = Application.ThisCell.Cells(1, 1)
    If UBound(Split(UCase$$(cell.Formula), functionName & "(")) = 1 Then CallingCell = cell.Address(External:=True)
NoCell:
End Function

' A refusal comes as a whole number, alone or followed by its cause. Results are Doubles and Strings.
Private Function WithErrorValue(ByVal reply As Variant) As Variant
    Dim first As Variant
    WithErrorValue = reply
    If VarType(reply) = vbLong Then
        WithErrorValue = CVErr(reply)
    ElseIf IsArray(reply) Then
        For Each first In reply
            If VarType(first) = vbLong Then WithErrorValue = Array(CVErr(first), reply(UBound(reply)))
            Exit Function
        Next
    End If
End Function

Private Sub Remember(ByVal functionName As String, ByVal cause As String)
    On Error Resume Next
    Server.CallUDF PYTHON_MODULE, "remember", Array(functionName, cause)
End Sub

' The DLL starts Python on the first call and after it dies, and ends it when Excel ends.
Private Function Server() As Object
    Static library As LongPtr, failure As String, failedAt As Date, hasRun As Boolean, restarts As Long
    Dim dllPath As String, startLine As String, started As Variant, outcome As Long
    ' After a failed start, the other cells of a recalculation do not each wait for one more.
    If Now < failedAt + TimeSerial(0, 0, 10) Then Err.Raise vbObjectError + 1, "gammaz", failure
    dllPath = ${dll_folder} & "\" & DLL_NAME
    If library = 0 Then library = LoadLibraryW(StrPtr(dllPath))
    If library = 0 Then Err.Raise vbObjectError + 1, "gammaz", dllPath
    startLine = ${command}
    outcome = XLPyDLLActivateAuto(started, startLine & " " & restarts, 1)
    If outcome <> 0 And hasRun Then
        ' COM may still list the server that died. For a changed command the DLL starts one under a new name.
        restarts = restarts + 1
        outcome = XLPyDLLActivateAuto(started, startLine & " " & restarts, 1)
    End If
    hasRun = (outcome = 0)
    If Not hasRun Then
        failure = started
        failedAt = Now
        Err.Raise vbObjectError + 1, "gammaz", failure
    End If
    Set Server = started
End Function
