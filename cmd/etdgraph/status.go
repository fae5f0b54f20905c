package main

import (
	"context"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

// status is what a command can learn of a site without reading its records.
type status struct {
	BaseURL, Address string
	// Theses counts the public ones.
	Theses int
}

var statusCall = newCall("status", func(_ context.Context, site folder.Site, _ folder.None) (status, error) {
	return status{BaseURL: site.BaseURL, Address: site.Address, Theses: site.Catalog.Public().Theses(catalog.Page{}).Total}, nil
})

func askStatus(ctx context.Context, f *folder.Folder) (status, error) {
	return statusCall.on(ctx, f, false)
}
