package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/serve"
	"owltax/translate"
)

func serveCommand(s *session) *cobra.Command {
	var port uint16
	cmd := &cobra.Command{
		Use:   "serve FILE...",
		Short: "Show the consequences of each save in a browser, and answer questions over HTTP",
		Long: `Print an address, and serve there a page that shows the hierarchy, explains it and takes questions.
It follows the files, their imports and the catalog, and lists what each save changed.

Programs get the JSON of the commands from /api/taxonomy, /api/check, /api/entails?axiom=TEXT,
/api/explain?axiom=TEXT, /api/query?class=TEXT and /api/model?class=TEXT. --timeout applies to each request.

It listens on the loopback address only, and runs until it is interrupted.`,
		Example: `  owltax serve pizza.owl
  owltax serve edit.ttl --port 0 --timeout 10s`,
		Args: func(cmd *cobra.Command, files []string) error {
			if len(s.flags.failOn) > 0 {
				return errors.New("serve goes on whatever it finds: use --fail-on with check")
			}
			if len(files) == 0 {
				return errors.New("name an ontology file")
			}
			for _, file := range files {
				if info, err := os.Stat(file); file == "-" || err == nil && !info.Mode().IsRegular() {
					return fmt.Errorf("serve reads a file again after each save, so %s will not do: name a regular file", file)
				}
			}
			return nil
		},
		RunE: func(_ *cobra.Command, files []string) error {
			return s.supervise(0, func(ctx context.Context) error { return s.runServe(ctx, files, port) })
		},
	}
	cmd.Flags().Uint16Var(&port, "port", 8695, "listen on this `port`, or on a free one if it is 0")
	languageFlag(cmd, &s.flags.language)
	return cmd
}

func (s *session) runServe(ctx context.Context, files []string, port uint16) error {
	s.files = files
	for _, file := range files {
		if _, err := os.Stat(file); err != nil {
			return &translate.FileError{Path: file, Err: errors.Unwrap(err)}
		}
	}
	server, err := serve.Listen(port, serve.Options{
		Files: files, Load: s.loadOptions(), Answer: s.answerOptions(), Timeout: s.flags.timeout,
		Failed: func(err error) { fmt.Fprint(s.stderr, s.describeTrouble(err)) },
	})
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("port %d is in use: choose another with --port, or a free one with --port 0", port)
	} else if err != nil {
		return err
	}
	fmt.Fprintln(s.stdout, server.URL())
	return server.Run(ctx)
}
