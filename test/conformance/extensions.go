package main

func extensionGroups() ([]string, error) { return nil, nil }
