package project

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// What an archive may hold.
const (
	maxUnpacked = 512 << 20
	maxMembers  = 20_000
)

const tarHeaderSize = 512

// Archives are told by their content, since arXiv serves them without a suffix.
func isZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}
func isGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b")) }
func isTar(head []byte) bool {
	_, err := tar.NewReader(bytes.NewReader(head)).Next()
	return len(head) == tarHeaderSize && (err == nil || string(head[257:262]) == "ustar" && bytes.IndexByte(head, 0) >= 0)
}

func peek(r *bufio.Reader) []byte {
	head, _ := r.Peek(tarHeaderSize)
	return head
}

func isArchive(path string) (bool, error) {
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer file.Close()
	head := peek(bufio.NewReader(file))
	return isZip(head) || isGzip(head) || isTar(head), nil
}

// unpack returns the folder of the archive's files. A mark beside it says which archive they came from.
func unpack(ctx context.Context, archive, scratch string) (string, error) {
	file, err := os.Open(archive)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	size, err := io.Copy(hash, file)
	if err != nil {
		return "", err
	}
	folder, mark := filepath.Join(scratch, "files"), filepath.Join(scratch, "unpacked")
	if kept, _ := os.ReadFile(mark); bytes.Equal(kept, fingerprint(hash.Sum(nil), folder)) {
		return folder, nil
	}
	if err := errors.Join(os.RemoveAll(scratch), os.MkdirAll(folder, 0o700)); err != nil {
		return "", err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return "", err
	}
	u := unpacker{ctx: ctx, root: root, room: maxUnpacked}
	err = u.archive(io.NewSectionReader(file, 0, size), filepath.Base(Stem(archive)))
	if root.Close(); err != nil {
		os.RemoveAll(scratch)
		return "", fmt.Errorf("the archive cannot be unpacked: %w", err)
	}
	return folder, os.WriteFile(mark, fingerprint(hash.Sum(nil), folder), 0o600)
}

// fingerprint adds the state of the unpacked files to the archive's hash, so that damage to them shows.
func fingerprint(archiveHash []byte, folder string) []byte {
	hash := sha256.New()
	filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil {
			if info, err := entry.Info(); err == nil && !info.IsDir() {
				fmt.Fprintln(hash, path, info.Size(), info.ModTime().UnixNano())
			}
		}
		return nil
	})
	return hash.Sum(archiveHash)
}

type unpacker struct {
	ctx     context.Context
	root    *os.Root
	room    int64
	members int
}

func (u *unpacker) archive(archive *io.SectionReader, stem string) error {
	r := bufio.NewReader(archive)
	if isZip(peek(r)) {
		return u.zip(archive)
	}
	const mostLayers = 2 // a browser may compress a download once more
	for range mostLayers {
		if isGzip(peek(r)) {
			inflated, err := gzip.NewReader(r)
			if err != nil {
				return err
			}
			r = bufio.NewReader(inflated)
		}
	}
	if isTar(peek(r)) {
		return u.tar(u.metered(r))
	}
	return u.member(strings.TrimLeft(stem, ".")+".tex", 0, u.metered(r))
}

func (u *unpacker) zip(archive *io.SectionReader) error {
	r, err := zip.NewReader(archive, archive.Size())
	if err != nil {
		return err
	}
	for _, file := range r.File {
		content, err := file.Open()
		if err == nil {
			err = errors.Join(u.member(file.Name, file.Mode(), u.metered(content)), content.Close())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (u *unpacker) tar(stream io.Reader) error {
	for r := tar.NewReader(stream); ; {
		header, err := r.Next()
		if err == io.EOF {
			_, err = io.Copy(io.Discard, stream) // gzip's checksum comes last
			return err
		} else if err != nil {
			return err
		}
		mode, content := header.FileInfo().Mode(), io.Reader(r)
		switch header.Typeflag {
		case tar.TypeSymlink:
			content = strings.NewReader(header.Linkname)
		case tar.TypeLink:
			mode, content = fs.ModeSymlink, strings.NewReader(strings.Repeat("../", strings.Count(path.Clean(header.Name), "/"))+header.Linkname)
		case tar.TypeXGlobalHeader:
			continue
		}
		// The holes of a sparse file are not in the stream, so its size is charged beforehand.
		if header.Size > u.room {
			return errTooLarge()
		}
		before := u.room
		if err := u.member(header.Name, mode, content); err != nil {
			return err
		}
		u.room = min(u.room, before-header.Size)
	}
}

// member writes a file, or a link whose content is its target. The root keeps both from leading out.
func (u *unpacker) member(name string, mode fs.FileMode, content io.Reader) error {
	if u.members++; u.members > maxMembers {
		return fmt.Errorf("it has more than %d members", maxMembers)
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsLocal(name) {
		return fmt.Errorf("its member %q would lie outside its folder", name)
	}
	parts := strings.Split(name, "/")
	if mode.Type()&^fs.ModeSymlink != 0 || slices.ContainsFunc(parts, isClutter) {
		return nil
	}
	u.members += len(parts) / 8 // deep folders count too
	if err := u.root.MkdirAll(path.Dir(name), 0o700); err != nil {
		return err
	}
	if mode&fs.ModeSymlink != 0 {
		target, err := io.ReadAll(io.LimitReader(content, 4096))
		if !path.IsAbs(string(target)) && filepath.IsLocal(path.Join(path.Dir(name), string(target))) {
			_ = u.root.Symlink(string(target), name) // where there are no links, the file is missing
		}
		return err
	}
	file, err := u.root.Create(name)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}

func errTooLarge() error { return fmt.Errorf("it holds more than %d MB", maxUnpacked>>20) }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(data []byte) (int, error) { return f(data) }

// metered charges what is read to the archive's room.
func (u *unpacker) metered(r io.Reader) io.Reader {
	return readerFunc(func(data []byte) (int, error) {
		n, err := r.Read(data)
		if u.room -= int64(n); u.room < 0 {
			return 0, errTooLarge()
		} else if u.ctx.Err() != nil {
			return 0, context.Cause(u.ctx)
		}
		return n, err
	})
}
