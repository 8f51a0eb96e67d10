package dev.catbell.client.install;

import dev.catbell.client.internal.windows.WindowsService;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.SharedFolder;
import dev.catbell.common.files.AccessLists;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ShellText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;

/** Access to a Windows service: its shared folder has an access list with this user and the service's account alone. */
record ServiceAccess(ServerLayout layout, WindowsService service, CatbellHome home) implements ServerAccess {
    @Override
    public Path folder() {
        // SAP Commerce's build overwrites the deployed Tomcat.
        Path place = Folders.real(
                layout.folder().resolve(layout.sap() == null ? "" : "../..").normalize());
        if (!ServerAccess.canBeNamed(place)) {
            throw new CatbellException(
                    place + " has a comma or ${ in its path, so the listener cannot be told of a folder"
                            + " in it. Move the server, or open its HTTP entry.");
        }
        return place.resolve(ServerAccess.folderName(userName()));
    }

    @Override
    public Path note() {
        return SharedFolder.noteOf(home, layout.folder());
    }

    @Override
    public boolean mayGrant() {
        return layout.mayEdit();
    }

    @Override
    public boolean grant(boolean dryRun) {
        SharedFolder shared = new SharedFolder(folder(), layout.folder(), service.account());
        if (isGranted(shared)) {
            return false;
        }
        if (!dryRun) {
            try {
                UserPrincipal server = shared.folder()
                        .getFileSystem()
                        .getUserPrincipalLookupService()
                        .lookupPrincipalByName(service.lookUpName());
                // A folder that was there may have another owner, who could give rights to it again.
                UserAccess.revoke(shared.folder(), false);
                Path folder = Files.createDirectory(shared.folder());
                AccessLists.allowOnly(folder, List.of(AccessLists.creatorOf(folder), server));
                shared.write(note());
            } catch (IOException e) {
                throw FileErrors.explain("set up", shared.folder(), e);
            }
        }
        return true;
    }

    @Override
    public String serverIdentity() {
        return "The server is the Windows service " + service.name() + ", which runs as " + service.account() + ".";
    }

    @Override
    public String userName() {
        return System.getProperty("user.name");
    }

    @Override
    public String instruction() {
        return serverIdentity() + " To let " + userName() + " in, and nobody else, run this as an administrator:"
                + " catbell install " + ShellText.forPasting(layout.folder());
    }

    private boolean isGranted(SharedFolder shared) {
        try {
            SharedFolder.requireUnlistable(shared.folder());
            return SharedFolder.read(note()).equals(shared)
                    && Files.isDirectory(shared.folder(), LinkOption.NOFOLLOW_LINKS);
        } catch (IOException notYet) {
            return false;
        }
    }
}
