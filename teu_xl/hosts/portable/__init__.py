"""Turns the functions into named LAMBDAs that live inside a workbook. docs/portable.md explains how they are made."""
